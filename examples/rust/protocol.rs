//! As much JSON as btree-spec's requests and replies need. It knows nothing of the tree.

use std::fmt::{self, Display, Formatter, Write as _};
use std::io::{self, BufRead, BufReader, BufWriter, Write as _};
use std::iter::Peekable;
use std::str::Chars;

/// Answers requests until the input ends. An `Err` is sent as an error, and a panic ends the process.
pub fn serve(mut answer: impl FnMut(&str, &[Json]) -> Result<Json, String>) -> io::Result<()> {
    let mut input = BufReader::with_capacity(1 << 16, io::stdin().lock());
    let mut output = BufWriter::with_capacity(1 << 16, io::stdout().lock());
    loop {
        // Replies are flushed only before a wait for more requests.
        if !input.buffer().contains(&b'\n') {
            output.flush()?;
        }
        let mut line = String::new();
        if input.read_line(&mut line)? == 0 {
            return Ok(());
        }
        let request = Json::parse(&line);
        match answer(request.field("op").text(), request.field("args").list()) {
            Ok(value) => writeln!(output, r#"{{"ok":{value}}}"#)?,
            Err(message) => writeln!(output, r#"{{"error":{}}}"#, Json::Text(message))?,
        }
    }
}

pub enum Json {
    Null,
    Bool(bool),
    Integer(i64),
    Text(String),
    List(Vec<Json>),
    Object(Vec<(String, Json)>),
}

impl Json {
    /// Trusts the text to be JSON with no fractions, and no surrogates in its escapes.
    pub fn parse(text: &str) -> Json {
        read_value(&mut text.chars().peekable())
    }

    /// `Null` for a field that is missing, such as a bound of a scan.
    pub fn field(&self, name: &str) -> &Json {
        match self {
            Json::Object(fields) => fields
                .iter()
                .find(|(each, _)| each == name)
                .map_or(&Json::Null, |(_, value)| value),
            _ => panic!("{self} is no object"),
        }
    }

    pub fn integer(&self) -> i64 {
        match self {
            Json::Integer(integer) => *integer,
            _ => panic!("{self} is no integer"),
        }
    }

    pub fn text(&self) -> &str {
        match self {
            Json::Text(text) => text,
            _ => panic!("{self} is no string"),
        }
    }

    pub fn list(&self) -> &[Json] {
        match self {
            Json::List(items) => items,
            _ => panic!("{self} is no list"),
        }
    }
}

impl From<&str> for Json {
    fn from(text: &str) -> Json {
        Json::Text(text.into())
    }
}

impl<T: Into<Json>> FromIterator<T> for Json {
    fn from_iter<I: IntoIterator<Item = T>>(items: I) -> Json {
        Json::List(items.into_iter().map(Into::into).collect())
    }
}

type Input<'a> = Peekable<Chars<'a>>;

fn read_value(input: &mut Input) -> Json {
    match next_token(input) {
        '"' => Json::Text(read_text(input)),
        '[' => Json::List(read_items(input, ']', read_value)),
        '{' => Json::Object(read_items(input, '}', |input| {
            (read_value(input).text().into(), read_value(input))
        })),
        _ => {
            let word: String =
                std::iter::from_fn(|| input.next_if(|c| c.is_alphanumeric() || "-.".contains(*c)))
                    .collect();
            match word.as_str() {
                "null" => Json::Null,
                "true" | "false" => Json::Bool(word == "true"),
                _ => Json::Integer(
                    word.parse()
                        .unwrap_or_else(|_| panic!("{word:?} is no integer")),
                ),
            }
        }
    }
}

/// Skips white space and separators, and peeks at what follows.
fn next_token(input: &mut Input) -> char {
    while input
        .next_if(|c| c.is_whitespace() || ",:".contains(*c))
        .is_some()
    {}
    *input.peek().expect("the JSON ends too soon")
}

fn read_items<T>(input: &mut Input, end: char, read_item: fn(&mut Input) -> T) -> Vec<T> {
    let mut items = Vec::new();
    input.next();
    while next_token(input) != end {
        items.push(read_item(input));
    }
    input.next();
    items
}

fn read_text(input: &mut Input) -> String {
    let mut next = || input.next().expect("a string has no end");
    let mut text = String::new();
    next();
    loop {
        text.push(match next() {
            '"' => return text,
            '\\' => match next() {
                'b' => '\u{8}',
                'f' => '\u{c}',
                'n' => '\n',
                'r' => '\r',
                't' => '\t',
                'u' => {
                    let digits: String = (0..4).map(|_| next()).collect();
                    u32::from_str_radix(&digits, 16)
                        .ok()
                        .and_then(char::from_u32)
                        .expect("a bad escape")
                }
                other => other,
            },
            other => other,
        });
    }
}

impl Display for Json {
    fn fmt(&self, out: &mut Formatter) -> fmt::Result {
        let comma = |i| if i == 0 { "" } else { "," };
        match self {
            Json::Null => out.write_str("null"),
            Json::Bool(value) => write!(out, "{value}"),
            Json::Integer(value) => write!(out, "{value}"),
            Json::Text(text) => {
                out.write_char('"')?;
                for c in text.chars() {
                    match c {
                        '"' | '\\' | '\0'..='\u{1f}' => write!(out, "\\u{:04x}", c as u32)?,
                        _ => out.write_char(c)?,
                    }
                }
                out.write_char('"')
            }
            Json::List(items) => {
                out.write_char('[')?;
                for (i, item) in items.iter().enumerate() {
                    write!(out, "{}{item}", comma(i))?;
                }
                out.write_char(']')
            }
            Json::Object(fields) => {
                out.write_char('{')?;
                for (i, (name, value)) in fields.iter().enumerate() {
                    write!(out, "{}{}:{value}", comma(i), Json::from(name.as_str()))?;
                }
                out.write_char('}')
            }
        }
    }
}
