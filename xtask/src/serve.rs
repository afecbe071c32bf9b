//! Serves target/page on loopback.

use crate::shell::path;
use anyhow::{Result, anyhow};
use std::thread::{self, JoinHandle};
use tiny_http::{Header, Response, Server};

const TYPES: [(&str, &str); 4] = [
    (".html", "text/html; charset=utf-8"),
    (".css", "text/css"),
    (".js", "text/javascript"),
    (".wasm", "application/wasm"),
];

/// Returns the page's address. Port 0 takes any free one.
pub fn start(port: u16) -> Result<(String, JoinHandle<()>)> {
    let server = Server::http(("127.0.0.1", port))
        .map_err(|error| anyhow!("cannot listen on port {port}: {error}; try --port"))?;
    let url = format!("http://{}/", server.server_addr());
    let thread = thread::spawn(move || {
        for request in server.incoming_requests() {
            let response = file(request.url())
                .unwrap_or_else(|| Response::from_string("not found").with_status_code(404));
            // A browser that has gone away is no reason to stop.
            let _ = request.respond(response);
        }
    });
    Ok((url, thread))
}

pub fn forever(port: u16) -> Result<()> {
    let (url, thread) = start(port)?;
    println!("Serving {url} until Ctrl-C");
    thread.join().map_err(|_| anyhow!("the server failed"))
}

fn file(url: &str) -> Option<Response<std::io::Cursor<Vec<u8>>>> {
    let name = url.split('?').next()?.trim_start_matches('/');
    let name = if name.is_empty() { "index.html" } else { name };
    let is_inside = !name.contains("..")
        && name.chars().all(|c| c.is_ascii_alphanumeric() || "./-".contains(c));
    let (_, kind) = TYPES.into_iter().find(|(ending, _)| is_inside && name.ends_with(ending))?;
    let bytes = std::fs::read(path("target/page").join(name)).ok()?;
    Some(Response::from_data(bytes).with_header(Header::from_bytes("Content-Type", kind).ok()?))
}
