//! Lets btree-spec drive a tree. Put your own tree in place of the sample.
//!
//!     cargo build --release
//!     btree-spec verify --exec target/release/subject
//!
//! Standard output is for replies alone: print anything else with `eprintln!`.

mod protocol;
mod sample_tree;

use protocol::Json;
use sample_tree::{Node, SampleTree};

/// The spec "ordered-map" checks answers alone, and needs no snapshot or routing.
/// Small nodes split and merge after a few keys.
const HELLO: &str = r#"{
    "name": "sample-rust",
    "keys": "string",
    "spec": "b-tree",
    "routing": "classic",
    "configs": [
        { "minKeys": 1, "maxKeys": 2 },
        { "minKeys": 1, "maxKeys": 3 },
        { "minKeys": 2, "maxKeys": 4 },
        { "minKeys": 7, "maxKeys": 15 }
    ],
    "methods": ["get", "set", "delete", "entries", "size", "snapshot"]
}"#;

/// An arm for each request. Only hello, create and get are required.
fn answer(tree: &mut SampleTree, op: &str, args: &[Json]) -> Result<Json, String> {
    Ok(match op {
        "hello" => Json::parse(HELLO),
        "create" => {
            *tree = SampleTree::new(args[0].field("maxKeys").integer() as usize);
            Json::Null
        }
        "get" => tree.get(args[0].text()).map_or(Json::Null, Json::from),
        "set" => {
            tree.set(args[0].text(), args[1].text());
            Json::Null
        }
        "delete" => Json::Bool(tree.delete(args[0].text())),
        "entries" => tree.entries().into_iter().map(entry).collect(),
        "size" => Json::Integer(tree.size as i64),
        "snapshot" => snapshot(&tree.root),
        _ => return Err(format!("no such method: {op}")),
    })
}

fn entry((key, value): &(String, String)) -> Json {
    Json::List(vec![key.as_str().into(), value.as_str().into()])
}

fn snapshot(node: &Node) -> Json {
    let keys = node.entries.iter().map(|(key, _)| key.as_str());
    let values = node.entries.iter().map(|(_, value)| value.as_str());
    let mut fields = vec![
        ("keys".into(), keys.collect()),
        ("values".into(), values.collect()),
    ];
    if !node.is_leaf() {
        fields.push((
            "children".into(),
            node.children.iter().map(snapshot).collect(),
        ));
    }
    Json::Object(fields)
}

fn main() -> std::io::Result<()> {
    let mut tree = SampleTree::default();
    protocol::serve(|op, args| answer(&mut tree, op, args))
}
