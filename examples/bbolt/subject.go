// Lets btree-spec drive bbolt, with its stock pages and answers alone. ../README.md has the commands.
package main

import (
	"bufio"
	"bytes"
	"encoding/hex"
	"encoding/json"
	"fmt"
	"io"
	"log"
	"os"
	"path/filepath"

	bolt "go.etcd.io/bbolt"
)

var hello = map[string]any{
	"name":    "bbolt",
	"keys":    "bytes",
	"limits":  map[string]int{"maxKeyBytes": bolt.MaxKeySize},
	"methods": []string{"get", "set", "delete", "entries", "scan", "cursor", "cursor.delete", "commit", "abort", "reopen"},
}

var bucketName = []byte("tree")

// A key travels in hex.
type key []byte

func (k *key) UnmarshalText(text []byte) (err error) {
	*k, err = hex.DecodeString(string(text))
	return err
}

type scanOptions struct {
	Low, High                  key
	LowOpen, HighOpen, Reverse bool
}

// A store is one bucket in a file, with a transaction that is always open.
type store struct {
	path    string
	db      *bolt.DB
	bucket  *bolt.Bucket
	cursors map[int]*bolt.Cursor
}

func (s *store) create() {
	s.remove()
	s.open()
	must(s.bucket.Tx().Commit()) // An abort must not take the new bucket with it.
	s.begin()
}

func (s *store) remove() {
	if s.db != nil {
		must(s.bucket.Tx().Rollback())
		must(s.db.Close())
	}
	must(os.RemoveAll(s.path))
}

func (s *store) open() {
	var err error
	s.db, err = bolt.Open(s.path, 0o600, &bolt.Options{NoSync: true, NoGrowSync: true})
	must(err)
	s.begin()
}

func (s *store) begin() {
	tx, err := s.db.Begin(true)
	must(err)
	s.bucket, err = tx.CreateBucketIfNotExists(bucketName)
	must(err)
	s.cursors = map[int]*bolt.Cursor{}
}

func (s *store) scan(options scanOptions) []any {
	cursor := s.bucket.Cursor()
	isBelow := func(k []byte) bool { return isOutside(options.Low, bytes.Compare(options.Low, k), options.LowOpen) }
	isAbove := func(k []byte) bool { return isOutside(options.High, bytes.Compare(k, options.High), options.HighOpen) }
	start, edge, step, isBefore, isPast := options.Low, cursor.First, cursor.Next, isBelow, isAbove
	if options.Reverse {
		start, edge, step, isBefore, isPast = options.High, cursor.Last, cursor.Prev, isAbove, isBelow
	}
	var k, v []byte
	if start != nil {
		k, v = cursor.Seek(start)
	}
	if start == nil || (k == nil && options.Reverse) {
		k, v = edge()
	}
	if k != nil && isBefore(k) {
		k, v = step()
	}
	entries := []any{}
	for ; k != nil && !isPast(k); k, v = step() {
		entries = append(entries, entry(k, v))
	}
	return entries
}

func isOutside(bound key, beyond int, isOpen bool) bool {
	return bound != nil && (beyond > 0 || (beyond == 0 && isOpen))
}

func entry(k, v []byte) any {
	if k == nil {
		return nil
	}
	return []string{hex.EncodeToString(k), string(v)}
}

func (s *store) answer(op string, args []json.RawMessage) (any, error) {
	cursor := func() *bolt.Cursor { return s.cursors[decode[int](args[0])] }
	switch op {
	case "hello":
		return hello, nil
	case "create":
		s.create()
	case "get":
		if value := s.bucket.Get(decode[key](args[0])); value != nil {
			return string(value), nil
		}
	case "set":
		return nil, s.bucket.Put(decode[key](args[0]), []byte(decode[string](args[1])))
	case "delete":
		k := decode[key](args[0])
		wasThere := s.bucket.Get(k) != nil
		return wasThere, s.bucket.Delete(k)
	case "entries":
		return s.scan(scanOptions{}), nil
	case "scan":
		return s.scan(decode[scanOptions](args[0])), nil
	case "cursor":
		s.cursors[decode[int](args[0])] = s.bucket.Cursor()
	case "cursor.first":
		return entry(cursor().First()), nil
	case "cursor.last":
		return entry(cursor().Last()), nil
	case "cursor.seek":
		return entry(cursor().Seek(decode[key](args[1]))), nil
	case "cursor.next":
		return entry(cursor().Next()), nil
	case "cursor.prev":
		return entry(cursor().Prev()), nil
	case "cursor.delete":
		return nil, cursor().Delete()
	case "cursor.close":
		delete(s.cursors, decode[int](args[0]))
	case "commit":
		defer s.begin()
		return nil, s.bucket.Tx().Commit()
	case "abort":
		defer s.begin()
		return nil, s.bucket.Tx().Rollback()
	case "reopen":
		err := s.bucket.Tx().Commit()
		must(s.db.Close())
		s.open()
		return nil, err
	default:
		return nil, fmt.Errorf("no such method: %s", op)
	}
	return nil, nil
}

func decode[T any](arg json.RawMessage) (value T) {
	must(json.Unmarshal(arg, &value))
	return value
}

// must is for a failure that leaves nothing to go on with.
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
	s := store{path: filepath.Join(os.Getenv("BTREE_SPEC_SCRATCH"), fmt.Sprintf("bbolt-%d", os.Getpid()))}
	defer s.remove()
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
		if value, err := s.answer(request.Op, request.Args); err != nil {
			must(replies.Encode(map[string]any{"error": err.Error()}))
		} else {
			must(replies.Encode(map[string]any{"ok": value}))
		}
	}
}
