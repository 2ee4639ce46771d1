// Shows bbolt's bug without btree-spec: go run bbolt.go NEW-FILE
package main

import (
	"fmt"
	"os"

	bolt "go.etcd.io/bbolt"
)

func must(err error) {
	if err != nil {
		panic(err)
	}
}

func main() {
	db, err := bolt.Open(os.Args[1], 0o600, nil)
	must(err)
	name := []byte("bucket")
	key := func(i int) []byte { return []byte(fmt.Sprintf("%04d", i)) }
	must(db.Update(func(tx *bolt.Tx) error {
		bucket, err := tx.CreateBucket(name)
		for i := 0; i < 1000 && err == nil; i++ {
			err = bucket.Put(key(i), []byte("value"))
		}
		return err
	}))
	must(db.Update(func(tx *bolt.Tx) error {
		for i := 400; i < 600; i++ {
			must(tx.Bucket(name).Delete(key(i)))
		}
		cursor, count := tx.Bucket(name).Cursor(), 0
		for k, _ := cursor.Last(); k != nil; k, _ = cursor.Prev() {
			count++
		}
		fmt.Printf("a backward walk gave %d keys of 800\n", count)

		for i := 800; i < 1000; i++ {
			must(tx.Bucket(name).Delete(key(i)))
		}
		last, _ := cursor.Last()
		fmt.Printf("the last key is %q, and should be %q\n", last, key(799))
		return nil
	}))
}
