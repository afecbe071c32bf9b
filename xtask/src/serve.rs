//! Serves target/page on loopback.
//!
//! Each connection has a thread and one request, so that no idle one can hold up a browser's others.

use crate::shell::path;
use anyhow::{Result, anyhow};
use std::io::{self, BufRead, BufReader, Read, Write};
use std::net::{TcpListener, TcpStream};
use std::thread::{self, JoinHandle};

const TYPES: [(&str, &str); 5] = [
    (".html", "text/html; charset=utf-8"),
    (".txt", "text/plain; charset=utf-8"),
    (".css", "text/css"),
    (".js", "text/javascript"),
    (".wasm", "application/wasm"),
];

/// The most of a request that is read.
const REQUEST_BYTES: u64 = 100_000;

/// Returns the page's address. Port 0 takes any free one.
pub fn start(port: u16) -> Result<(String, JoinHandle<()>)> {
    let listener = TcpListener::bind(("127.0.0.1", port))
        .map_err(|error| anyhow!("cannot listen on port {port}: {error}; try --port"))?;
    let url = format!("http://{}/", listener.local_addr()?);
    // A browser that has gone away is no reason to stop.
    let serve = move || {
        listener.incoming().flatten().for_each(|stream| drop(thread::spawn(|| answer(stream))))
    };
    Ok((url, thread::spawn(serve)))
}

pub fn forever(port: u16) -> Result<()> {
    let (url, thread) = start(port)?;
    println!("Serving {url} until Ctrl-C");
    thread.join().map_err(|_| anyhow!("the server failed"))
}

fn answer(mut stream: TcpStream) -> io::Result<()> {
    let lines = BufReader::new((&stream).take(REQUEST_BYTES)).lines();
    let head: Vec<String> =
        lines.map_while(|line| line.ok().filter(|line| !line.is_empty())).collect();
    let (status, kind, bytes) = match head.first().and_then(|line| file(line.strip_prefix("GET ")?))
    {
        Some((kind, bytes)) => ("200 OK", kind, bytes),
        None => ("404 Not Found", "text/plain", b"not found".into()),
    };
    let length = bytes.len();
    let head = format!(
        "HTTP/1.1 {status}\r\nContent-Type: {kind}\r\nContent-Length: {length}\r\nConnection: close\r\n\r\n"
    );
    stream.write_all(&[head.into_bytes(), bytes].concat())
}

/// The type and the bytes of the file that a request's line names first.
fn file(line: &str) -> Option<(&'static str, Vec<u8>)> {
    let name = line.split(['?', ' ']).next()?.trim_start_matches('/');
    let name = if name.is_empty() { "index.html" } else { name };
    let is_inside = !name.contains("..")
        && name.chars().all(|c| c.is_ascii_alphanumeric() || "./-".contains(c));
    let (_, kind) = TYPES.into_iter().find(|(ending, _)| is_inside && name.ends_with(ending))?;
    Some((kind, std::fs::read(path("target/page").join(name)).ok()?))
}
