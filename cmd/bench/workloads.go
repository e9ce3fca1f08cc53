package main

import (
	"os"
	"path/filepath"
	"slices"
	"strings"
)

// A workload is a program in testprogs/bench, with its Lua version and its result.
type workload struct{ name, path, text, luaFile, result string }

// translations repeat a workload in another language, so no mean counts them.
var translations = []string{"fib.bud", "fib.honu"}

func (b *bench) workloadFolder() string { return filepath.Join(b.root, "testprogs", "bench") }

func (b *bench) workload(name string) (workload, error) {
	path := filepath.Join(b.workloadFolder(), name)
	stem := strings.TrimSuffix(path, filepath.Ext(path))
	text, err := os.ReadFile(path)
	if err != nil {
		return workload{}, err
	}
	result, err := os.ReadFile(stem + ".out")
	return workload{name, path, string(text), stem + ".lua", strings.TrimSpace(string(result))}, err
}

func (b *bench) workloads() ([]workload, error) { return b.workloadsIn(".") }

func (b *bench) workloadsIn(folder string) ([]workload, error) {
	files, err := os.ReadDir(filepath.Join(b.workloadFolder(), folder))
	if err != nil {
		return nil, err
	}
	var all []workload
	for _, file := range files {
		extension := filepath.Ext(file.Name())
		if file.IsDir() || extension == ".lua" || extension == ".out" || slices.Contains(translations, file.Name()) {
			continue
		}
		w, err := b.workload(filepath.Join(folder, file.Name()))
		if err != nil {
			return nil, err
		}
		all = append(all, w)
	}
	return all, nil
}
