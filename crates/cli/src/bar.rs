//! The line of a terminal that shows progress. It is cleared when it is dropped.

pub use platform::Bar;

#[cfg(not(target_os = "wasi"))]
mod platform {
    use indicatif::{ProgressBar, ProgressStyle};

    pub struct Bar(ProgressBar);

    impl Bar {
        pub fn new() -> Self {
            let style = ProgressStyle::with_template("{wide_msg}").expect("the template is sound");
            Self(ProgressBar::no_length().with_style(style))
        }

        /// The terminal is redrawn at indicatif's own pace.
        pub fn show(&mut self, line: String) {
            self.0.set_message(line);
        }
    }
}

/// For WASI, indicatif builds only with a feature that brings in the bindings to JavaScript.
#[cfg(target_os = "wasi")]
mod platform {
    use std::io::{Write, stderr};

    pub struct Bar(String);

    impl Bar {
        pub fn new() -> Self {
            Self(String::new())
        }

        pub fn show(&mut self, line: String) {
            if line != self.0 {
                let _ = write!(stderr(), "\r\x1b[2K{line}");
                self.0 = line;
            }
        }
    }

    impl Drop for Bar {
        fn drop(&mut self) {
            self.show(String::new());
        }
    }
}
