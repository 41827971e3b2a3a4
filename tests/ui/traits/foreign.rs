use regex_parse::Parse;

#[derive(Parse)]
#[regex("{x},{y}")]
struct Point {
    x: i32,
    y: i32,
}

#[derive(Parse)]
#[regex("{from},{to}")]
struct Edge {
    from: Point,
    to: Point,
}

#[derive(Parse)]
#[regex("{}")]
struct Path(#[regex(separator = ",")] Vec<Point>);

#[derive(Parse)]
#[regex("{}")]
struct Unconvertible(std::time::Duration);

#[derive(Parse)]
#[regex("<{}>", display)]
struct Unprintable(Point);

struct Bag;

#[derive(Parse)]
#[regex("{}*")]
struct NoList(#[regex(item = char)] Bag);

fn length(text: &str) -> usize {
    text.len()
}

#[derive(Parse)]
#[regex("{}")]
struct WrongResult(#[regex(with = length)] char);

fn main() {}
