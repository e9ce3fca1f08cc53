//go:build !unix

package main

import "os"

func systemSignals() []os.Signal { return nil }
