// VS Code runs the adapter that package.json names. This file adds what a
// manifest cannot say: F5 without a launch.json, the commands, and the focus.
"use strict";

const vscode = require("vscode");
const [adapter] = require("./package.json").contributes.debuggers;

function activate(context) {
  context.subscriptions.push(
    vscode.debug.registerDebugConfigurationProvider(adapter.type, configurationProvider()),
    ...focusConsoleOnInput(),
    command("hbdbg.expr", (frame) => stepExpression(frame, "next")),
    command("hbdbg.reverseExpr", (frame) => stepExpression(frame, "stepBack")),
    command("hbdbg.why", why),
  );
}

function configurationProvider() {
  let lastProgram;

  function activeProgram() {
    const document = vscode.window.activeTextEditor?.document;
    if (document?.uri.scheme === "debug") {
      return lastProgram; // the source inside a recording has no file of its own
    }
    if (document?.uri.scheme === "file" && adapter.languages.includes(document.languageId)) {
      return document.uri.fsPath;
    }
    return undefined;
  }

  return {
    resolveDebugConfiguration(folder, config) {
      // Without a launch.json, config holds at most noDebug.
      if (!config.request) {
        const program = activeProgram();
        if (!program) {
          vscode.window.showErrorMessage("hbdbg debugs a saved file. Open a .hnb, .bud, .honu or .hbrec file first.");
          return undefined;
        }
        config = { ...adapter.initialConfigurations[0], ...config, program };
      }
      return { cwd: folder?.uri.fsPath, internalConsoleOptions: "openOnSessionStart", ...config };
    },

    resolveDebugConfigurationWithSubstitutedVariables(_folder, config) {
      lastProgram = config.program;
      return config;
    },
  };
}

// At every stop VS Code moves the focus to the source, where an answer to
// readline() would be typed into the program's text. It selects the stop's
// frame after that, which is the time to move the focus to the debug console.
function focusConsoleOnInput() {
  let wantsInput = false;
  const tracker = {
    onDidSendMessage(message) {
      if (message.event === "stopped") {
        wantsInput = message.body.reason === "input";
      }
    },
  };
  return [
    vscode.debug.registerDebugAdapterTrackerFactory(adapter.type, { createDebugAdapterTracker: () => tracker }),
    vscode.debug.onDidChangeActiveStackItem(() => {
      if (wantsInput && selectedFrame()) {
        wantsInput = false;
        vscode.commands.executeCommand("workbench.panel.repl.view.focus");
      }
    }),
  ];
}

function selectedFrame() {
  const item = vscode.debug.activeStackItem;
  return item instanceof vscode.DebugStackFrame && item.session.type === adapter.type ? item : undefined;
}

// command registers an action on the selected frame, and shows its failure.
function command(id, action) {
  return vscode.commands.registerCommand(id, async (argument) => {
    try {
      const frame = selectedFrame();
      if (!frame) {
        throw new Error("no program is stopped");
      }
      await action(frame, argument);
    } catch (error) {
      vscode.window.showErrorMessage(`hbdbg: ${error.message}`);
    }
  });
}

function stepExpression({ session, threadId }, request) {
  return session.customRequest(request, { threadId, granularity: "instruction" });
}

async function why({ session, frameId }, argument) {
  const target = argument?.variable ? pathOf(argument.variable) : await targetInEditor();
  if (!target) {
    return;
  }
  // The colon makes it a command even while the program waits for a line.
  const reply = await session.customRequest("evaluate", { expression: `:why ${target}`, context: "repl", frameId });
  vscode.debug.activeDebugConsole.appendLine(reply.result);
}

function pathOf(variable) {
  if (!variable.evaluateName) {
    throw new Error(`no expression names ${variable.name} here; select the frame that it belongs to`);
  }
  return variable.evaluateName;
}

// A name, with any elements and fields after it.
const targetPattern = /^\p{L}[\p{L}\p{N}_$?@]*(\[.*\]|\.[\p{L}\p{N}_]+)*$/u;

// targetInEditor returns the selection or the word at the cursor. It asks if that
// is no target, as is usual just after a stop, when VS Code selects the statement.
async function targetInEditor() {
  const editor = vscode.window.activeTextEditor;
  const range = editor?.selection.isEmpty ? editor.document.getWordRangeAtPosition(editor.selection.active) : editor?.selection;
  const text = range ? editor.document.getText(range).trim() : "";
  if (targetPattern.test(text)) {
    return text;
  }
  return vscode.window.showInputBox({ prompt: "Which variable, element or field?", placeHolder: "board[4]" });
}

module.exports = { activate };
