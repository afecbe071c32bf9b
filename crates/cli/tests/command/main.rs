//! The command, as a user runs it.

mod checkpoint;
mod errors;
mod estimates;
mod gaps;
mod lists;
#[cfg(target_os = "linux")]
mod memory;
#[cfg(target_os = "linux")]
mod outputs;
mod pasting;
mod reference;
mod results;
mod round_trip;
mod run;
#[cfg(target_os = "linux")]
mod slurm;
mod sweep;
#[cfg(target_os = "linux")]
mod system;
mod tables;
