package dap

import (
	"encoding/json"
	"maps"
	"os"
	"reflect"
	"slices"
	"testing"

	"hbdbg/interp"
)

const extensionManifest = "editors/vscode/package.json"

type launchSchema struct {
	Properties map[string]struct {
		Type, Description string
		Enum              []string
	}
}

func readLaunchSchema(t *testing.T) launchSchema {
	text, err := os.ReadFile(extensionManifest)
	if err != nil {
		t.Fatal(err)
	}
	var manifest struct {
		Contributes struct {
			Debuggers [1]struct {
				ConfigurationAttributes struct{ Launch launchSchema }
			}
		}
	}
	if err := json.Unmarshal(text, &manifest); err != nil {
		t.Fatal(err)
	}
	return manifest.Contributes.Debuggers[0].ConfigurationAttributes.Launch
}

func TestTheSchemaHasTheLaunchArguments(t *testing.T) {
	schema := readLaunchSchema(t)
	jsonTypes := map[reflect.Kind]string{reflect.String: "string", reflect.Bool: "boolean"}
	unmatched := maps.Clone(schema.Properties)
	for field := range reflect.TypeFor[launchConfig]().Fields() {
		name, want := field.Tag.Get("json"), jsonTypes[field.Type.Kind()]
		if p := schema.Properties[name]; p.Type != want || p.Description == "" {
			t.Errorf("%s must describe the launch argument %q, with the type %q", extensionManifest, name, want)
		}
		delete(unmatched, name)
	}
	for name := range unmatched {
		t.Errorf("%s describes %q, which is no launch argument", extensionManifest, name)
	}
	if got, want := schema.Properties["lang"].Enum, interp.Languages(); !slices.Equal(got, want) {
		t.Errorf("%s offers the languages %q, want %q", extensionManifest, got, want)
	}
}
