//go:build !linux

package value

func preferHugePages([]Value) {}
