//! A child process that is read and written within a time limit, and that cannot outlive us.
//!
//! It may send any number of lines before it reads one. Ours wait in a backlog, which is written
//! only as far as the pipe has room, so that the two sides never wait for each other.

use super::allowance::Allowance;
use rustix::event::{PollFd, PollFlags, Timespec, poll};
use rustix::fs::{OFlags, fcntl_setfl};
use std::collections::VecDeque;
use std::fmt::Display;
use std::io::{self, BufRead, BufReader, ErrorKind, Read, Write};
use std::os::unix::process::CommandExt;
use std::process::{Child, ChildStdin, ChildStdout, Command, ExitStatus, Stdio};
use std::sync::{Mutex, PoisonError};
use std::time::{Duration, Instant};

const LONGEST_LINE: u64 = 4096;
const LARGEST_BACKLOG: usize = 256 << 20;

pub(super) struct Process {
    /// Leads the process group, and kills all of it when its input closes. The system closes that
    /// pipe however we end, so not even a SIGKILL leaves the estimator or its children behind.
    warden: Child,
    child: Child,
    input: Option<ChildStdin>,
    output: BufReader<ChildStdout>,
    backlog: VecDeque<u8>,
}

fn shell(script: &str, group: u32) -> Command {
    let mut command = Command::new("sh");
    command
        .args(["-c", script])
        .stdin(Stdio::piped())
        .process_group(group as i32);
    command
}

impl Process {
    pub(super) fn start(command: &str) -> io::Result<Self> {
        // macOS cannot make a pipe and mark it close-on-exec in one step. A process that another
        // thread started in between would hold the warden's input open, and the wait would hang.
        static SPAWNING: Mutex<()> = Mutex::new(());
        let _alone = SPAWNING.lock().unwrap_or_else(PoisonError::into_inner);
        let mut warden = shell("read line; kill -s KILL 0", 0);
        let warden = warden.stdout(Stdio::null()).stderr(Stdio::null()).spawn()?;
        let mut child = shell(command, warden.id()).stdout(Stdio::piped()).spawn()?;
        let pipes = child.stdin.take().zip(child.stdout.take());
        let (input, output) = pipes.ok_or(ErrorKind::BrokenPipe)?;
        fcntl_setfl(&input, OFlags::NONBLOCK)?;
        fcntl_setfl(&output, OFlags::NONBLOCK)?;
        Ok(Self {
            warden,
            child,
            input: Some(input),
            output: BufReader::new(output),
            backlog: VecDeque::new(),
        })
    }

    /// Queues a line. It goes out when the process has nothing more to say for now.
    pub(super) fn send(&mut self, line: impl Display) -> io::Result<()> {
        if self.backlog.len() > LARGEST_BACKLOG {
            let cause = format!("it left {} MiB of answers unread", LARGEST_BACKLOG >> 20);
            return Err(io::Error::other(cause));
        }
        writeln!(self.backlog, "{line}")
    }

    /// Writes as much of the backlog as the pipe takes.
    fn flush(&mut self) -> io::Result<()> {
        let input = self.input.as_mut().ok_or(ErrorKind::BrokenPipe)?;
        while !self.backlog.is_empty() {
            match input.write(self.backlog.as_slices().0) {
                Ok(written) => drop(self.backlog.drain(..written)),
                Err(cause) if cause.kind() == ErrorKind::WouldBlock => break,
                // What it wrote before it left tells more than this does, so go on and read it.
                Err(cause) if cause.kind() == ErrorKind::BrokenPipe => self.backlog.clear(),
                Err(cause) => return Err(cause),
            }
        }
        Ok(())
    }

    /// Waits until there is something to read, or room for the backlog.
    fn wait(&self, longest: Duration) -> io::Result<()> {
        let input = self.input.iter().filter(|_| !self.backlog.is_empty());
        let mut pipes = vec![PollFd::new(self.output.get_ref(), PollFlags::IN)];
        pipes.extend(input.map(|input| PollFd::new(input, PollFlags::OUT)));
        let longest = Timespec::try_from(longest).map_err(io::Error::other)?;
        match poll(&mut pipes, Some(&longest)) {
            Ok(_) | Err(rustix::io::Errno::INTR) => Ok(()),
            Err(cause) => Err(cause.into()),
        }
    }

    pub(super) fn receive(&mut self, allowance: &mut Allowance) -> io::Result<String> {
        let mut line = Vec::new();
        loop {
            let longest = allowance.charge()?;
            if !self.output.buffer().contains(&b'\n') {
                self.flush()?;
            }
            let room = LONGEST_LINE - line.len() as u64;
            match (&mut self.output).take(room).read_until(b'\n', &mut line) {
                Err(cause) if cause.kind() == ErrorKind::WouldBlock => {
                    self.wait(longest)?;
                }
                Err(cause) => return Err(cause),
                Ok(_) if line.is_empty() => return Err(ErrorKind::UnexpectedEof.into()),
                Ok(_) if line.len() as u64 == LONGEST_LINE => {
                    let cause = format!("it sent a line of {LONGEST_LINE} bytes or more");
                    return Err(io::Error::other(cause));
                }
                Ok(_) => return Ok(String::from_utf8_lossy(&line).trim().to_owned()),
            }
        }
    }

    /// Closes its input and gives it a second to leave by itself.
    pub(super) fn dismiss(&mut self) -> Option<ExitStatus> {
        self.input = None;
        let deadline = Instant::now() + Duration::from_secs(1);
        loop {
            match self.child.try_wait() {
                Ok(None) if Instant::now() < deadline => {
                    std::thread::sleep(Duration::from_millis(2))
                }
                status => return status.ok().flatten(),
            }
        }
    }
}

impl Drop for Process {
    fn drop(&mut self) {
        // Waiting closes the warden's input. Failures here mean that the process is gone already.
        let _ = self.warden.wait();
        let _ = self.child.kill();
        let _ = self.child.wait();
    }
}
