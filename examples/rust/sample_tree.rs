//! A classic B-tree: every node holds entries. Insertion splits and deletion refills on the way back up.

type Entry = (String, String);

#[derive(Default)]
pub struct SampleTree {
    pub root: Node,
    pub size: usize,
    max_keys: usize,
}

#[derive(Default)]
pub struct Node {
    pub entries: Vec<Entry>,
    /// None on a leaf.
    pub children: Vec<Node>,
}

impl SampleTree {
    pub fn new(max_keys: usize) -> Self {
        Self {
            max_keys,
            ..Self::default()
        }
    }

    pub fn get(&self, key: &str) -> Option<&str> {
        let mut node = &self.root;
        loop {
            match node.find(key) {
                Ok(i) => return Some(&node.entries[i].1),
                Err(i) => node = node.children.get(i)?,
            }
        }
    }

    pub fn set(&mut self, key: &str, value: &str) {
        if self.root.set(key, value, self.max_keys) {
            self.size += 1;
        }
        if self.root.entries.len() > self.max_keys {
            let old_root = std::mem::take(&mut self.root);
            self.root.children.push(old_root);
            self.root.split(0);
        }
    }

    pub fn delete(&mut self, key: &str) -> bool {
        if !self.root.delete(key, self.max_keys) {
            return false;
        }
        self.size -= 1;
        if self.root.entries.is_empty() && !self.root.is_leaf() {
            self.root = self.root.children.remove(0);
        }
        true
    }

    pub fn entries(&self) -> Vec<&Entry> {
        let mut entries = Vec::new();
        self.root.collect(&mut entries);
        entries
    }
}

impl Node {
    pub fn is_leaf(&self) -> bool {
        self.children.is_empty()
    }

    /// The index of the key, or else of the child that it belongs under.
    fn find(&self, key: &str) -> Result<usize, usize> {
        self.entries
            .binary_search_by(|(stored, _)| stored.as_str().cmp(key))
    }

    /// True if the key is new. May leave the node with one key too many.
    fn set(&mut self, key: &str, value: &str, max_keys: usize) -> bool {
        match self.find(key) {
            Ok(i) => {
                self.entries[i].1 = value.into();
                false
            }
            Err(i) if self.is_leaf() => {
                self.entries.insert(i, (key.into(), value.into()));
                true
            }
            Err(i) => {
                let is_new = self.children[i].set(key, value, max_keys);
                if self.children[i].entries.len() > max_keys {
                    self.split(i);
                }
                is_new
            }
        }
    }

    /// True if the key was there. May leave the node with one key too few.
    fn delete(&mut self, key: &str, max_keys: usize) -> bool {
        match self.find(key) {
            Ok(i) if self.is_leaf() => drop(self.entries.remove(i)),
            Ok(i) => {
                self.entries[i] = self.children[i].take_largest(max_keys);
                self.refill(i, max_keys);
            }
            Err(i) if !self.is_leaf() && self.children[i].delete(key, max_keys) => {
                self.refill(i, max_keys)
            }
            Err(_) => return false,
        }
        true
    }

    fn take_largest(&mut self, max_keys: usize) -> Entry {
        let last = self.entries.len();
        if self.is_leaf() {
            return self.entries.remove(last - 1);
        }
        let largest = self.children[last].take_largest(max_keys);
        self.refill(last, max_keys);
        largest
    }

    /// Merges a child that is short of keys with a neighbour, and splits the two again if they are too many.
    fn refill(&mut self, i: usize, max_keys: usize) {
        if self.children[i].entries.len() >= max_keys / 2 {
            return;
        }
        let left = i.saturating_sub(1);
        self.merge(left);
        if self.children[left].entries.len() > max_keys {
            self.split(left);
        }
    }

    /// Moves the middle entry of child i up, and the entries after it to a new child.
    fn split(&mut self, i: usize) {
        let left = &mut self.children[i];
        let cut = left.entries.len() / 2 + 1;
        let children = if left.is_leaf() {
            Vec::new()
        } else {
            left.children.split_off(cut)
        };
        let right = Node {
            entries: left.entries.split_off(cut),
            children,
        };
        self.entries.insert(i, left.entries.remove(cut - 1));
        self.children.insert(i + 1, right);
    }

    /// The reverse of split.
    fn merge(&mut self, i: usize) {
        let right = self.children.remove(i + 1);
        let left = &mut self.children[i];
        left.entries.push(self.entries.remove(i));
        left.entries.extend(right.entries);
        left.children.extend(right.children);
    }

    fn collect<'a>(&'a self, entries: &mut Vec<&'a Entry>) {
        for i in 0..=self.entries.len() {
            if let Some(child) = self.children.get(i) {
                child.collect(entries);
            }
            entries.extend(self.entries.get(i));
        }
    }
}
