package main

import (
	"bufio"
	"context"
	"os"

	"hbdbg/debugger"
	"hbdbg/parser"
)

// play is `hbdbg run` for a recording.
func play(ctx context.Context, file *parser.Source, flags machineFlags) error {
	opts := debugger.Options{Language: flags.language, MemoryLimit: int64(flags.memory)}
	return untilSignal(ctx, runSignals(), windDownTime, func(ctx context.Context) error {
		ctx, fail := context.WithCancelCause(ctx)
		defer fail(nil)
		out, toTerminal := bufio.NewWriterSize(os.Stdout, 64<<10), isTerminal(os.Stdout)
		err := debugger.Play(ctx, file, opts, func(text string) {
			if toTerminal {
				text = parser.Printable(text) // someone else's program must not command it
			}
			_, err := out.WriteString(text)
			if err == nil && toTerminal {
				err = out.Flush()
			}
			if err != nil {
				fail(err)
			}
		})
		if flushErr := out.Flush(); flushErr != nil {
			return flushErr
		}
		return err
	})
}
