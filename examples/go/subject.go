// Lets btree-spec drive a tree. Put your own tree in place of the sample.
//
//	go build -o subject subject.go sample_tree.go
//	btree-spec verify --exec ./subject
//
// Standard output is for replies alone: print anything else with log.
package main

import (
	"bufio"
	"encoding/json"
	"fmt"
	"io"
	"log"
	"os"
)

type config struct {
	MinKeys int `json:"minKeys"`
	MaxKeys int `json:"maxKeys"`
}

var hello = map[string]any{
	"name": "sample-go",
	"keys": "string",
	// The rules to keep. "ordered-map" checks answers alone, and needs no snapshot or routing.
	"spec":    "b-tree",
	"routing": "classic",
	// Small nodes split and merge after a few keys.
	"configs": []config{{1, 2}, {1, 3}, {2, 4}, {7, 15}},
	"methods": []string{"get", "set", "delete", "entries", "size", "snapshot"},
}

var tree *sampleTree

// answer has a case for each request. Only hello, create and get are required.
func answer(op string, args []json.RawMessage) (any, error) {
	switch op {
	case "hello":
		return hello, nil
	case "create":
		tree = newSampleTree(decode[config](args[0]).MaxKeys)
		return nil, nil
	case "get":
		if value, found := tree.get(decode[string](args[0])); found {
			return value, nil
		}
		return nil, nil
	case "set":
		tree.set(decode[string](args[0]), decode[string](args[1]))
		return nil, nil
	case "delete":
		return tree.delete(decode[string](args[0])), nil
	case "entries":
		entries := [][2]string{} // A nil slice would be sent as null.
		tree.root.walk(func(e entry) { entries = append(entries, [2]string{e.key, e.value}) })
		return entries, nil
	case "size":
		return tree.size, nil
	case "snapshot":
		return snapshotOf(tree.root), nil
	}
	return nil, fmt.Errorf("no such method: %s", op)
}

type snapshot struct {
	Keys     []string   `json:"keys"`
	Values   []string   `json:"values"`
	Children []snapshot `json:"children,omitempty"`
}

func snapshotOf(n *node) snapshot {
	s := snapshot{Keys: []string{}, Values: []string{}}
	for _, e := range n.entries {
		s.Keys, s.Values = append(s.Keys, e.key), append(s.Values, e.value)
	}
	for _, child := range n.children {
		s.Children = append(s.Children, snapshotOf(child))
	}
	return s
}

func decode[T any](arg json.RawMessage) (value T) {
	must(json.Unmarshal(arg, &value))
	return value
}

func must(err error) {
	if err != nil {
		log.Fatal(err)
	}
}

// A flushingReader sends the replies so far before each wait for more requests.
type flushingReader struct{ replies *bufio.Writer }

func (r flushingReader) Read(buffer []byte) (int, error) {
	must(r.replies.Flush())
	return os.Stdin.Read(buffer)
}

func main() {
	output := bufio.NewWriterSize(os.Stdout, 1<<16)
	requests, replies := json.NewDecoder(flushingReader{output}), json.NewEncoder(output)
	for {
		var request struct {
			Op   string
			Args []json.RawMessage
		}
		err := requests.Decode(&request)
		if err == io.EOF {
			return
		}
		must(err)
		if value, err := answer(request.Op, request.Args); err != nil {
			must(replies.Encode(map[string]any{"error": err.Error()}))
		} else {
			must(replies.Encode(map[string]any{"ok": value}))
		}
	}
}
