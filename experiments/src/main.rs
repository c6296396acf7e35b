//! The `pprlab` command.

mod allocator;

fn main() -> std::process::ExitCode {
    pprlab::command(std::env::args_os()).into()
}
