//! Keeps Tika from opening connections, from starting programs, and from taking a signal of Node's.
//!
//! Left alone, Tika starts `tesseract` on every call to see whether it exists, and then reads every
//! embedded picture with it. Neither can be turned off through extractous. Java readies itself for
//! that by resetting the handler of `SIGCHLD`, after which Node on Linux never learns that a child
//! process has ended.

/// Makes the kernel refuse those calls on this thread, and on no other that exists. It fails where the
/// kernel has no such filters or does not allow one.
#[cfg(all(target_os = "linux", target_arch = "x86_64"))]
pub fn confine_thread(allow_programs: bool) -> std::io::Result<()> {
    use libc::{BPF_ABS, BPF_JEQ, BPF_JMP, BPF_K, BPF_LD, BPF_RET, BPF_W, sock_filter};

    let mut refused = vec![libc::SYS_connect];
    if !allow_programs {
        refused.extend([
            libc::SYS_fork,
            libc::SYS_vfork,
            libc::SYS_execve,
            libc::SYS_execveat,
        ]);
    }
    let step = |code: u32, skip_if_false, k| sock_filter {
        code: code as u16,
        jt: 0,
        jf: skip_if_false,
        k,
    };
    // The first word of the data that a filter sees is the number of the system call.
    let mut steps = vec![step(BPF_LD | BPF_W | BPF_ABS, 0, 0)];
    for call in refused {
        steps.push(step(BPF_JMP | BPF_JEQ | BPF_K, 1, call as u32));
        steps.push(step(
            BPF_RET | BPF_K,
            0,
            libc::SECCOMP_RET_ERRNO | libc::EPERM as u32,
        ));
    }
    // Java would copy the whole process before it found that it may not start a program. A call's
    // first argument is at byte 16, and that of `clone` says whether it makes only a thread.
    if !allow_programs {
        steps.extend([
            step(BPF_JMP | BPF_JEQ | BPF_K, 4, libc::SYS_clone as u32),
            step(BPF_LD | BPF_W | BPF_ABS, 0, 16),
            step(
                BPF_JMP | libc::BPF_JSET | BPF_K,
                1,
                libc::CLONE_THREAD as u32,
            ),
            step(BPF_RET | BPF_K, 0, libc::SECCOMP_RET_ALLOW),
            step(
                BPF_RET | BPF_K,
                0,
                libc::SECCOMP_RET_ERRNO | libc::EPERM as u32,
            ),
        ]);
    }
    // An error number of zero feigns success.
    steps.extend([
        step(BPF_JMP | BPF_JEQ | BPF_K, 3, libc::SYS_rt_sigaction as u32),
        step(BPF_LD | BPF_W | BPF_ABS, 0, 16),
        step(BPF_JMP | BPF_JEQ | BPF_K, 1, libc::SIGCHLD as u32),
        step(BPF_RET | BPF_K, 0, libc::SECCOMP_RET_ERRNO),
        step(BPF_RET | BPF_K, 0, libc::SECCOMP_RET_ALLOW),
    ]);
    let program = libc::sock_fprog {
        len: steps.len() as u16,
        filter: steps.as_mut_ptr(),
    };
    // SAFETY: the kernel copies the program, and both settings belong to the calling thread.
    let status = unsafe {
        // If this is refused, so is the filter, unless the process has no need of it.
        libc::prctl(libc::PR_SET_NO_NEW_PRIVS, 1_u64, 0_u64, 0_u64, 0_u64);
        libc::prctl(
            libc::PR_SET_SECCOMP,
            u64::from(libc::SECCOMP_MODE_FILTER),
            &raw const program,
        )
    };
    if status == 0 {
        Ok(())
    } else {
        Err(std::io::Error::last_os_error())
    }
}

/// For a kernel without those filters: puts the handler back if `work` reset it.
#[cfg(all(target_os = "linux", target_arch = "x86_64"))]
pub fn keeping_child_handler<T>(work: impl FnOnce() -> T) -> T {
    // SAFETY: zeros are a valid `sigaction`, and a null action only reads the current one.
    let current = || unsafe {
        let mut action: libc::sigaction = std::mem::zeroed();
        libc::sigaction(libc::SIGCHLD, std::ptr::null(), &raw mut action);
        action
    };
    let before = current();
    let result = work();
    if before.sa_sigaction != libc::SIG_DFL && current().sa_sigaction == libc::SIG_DFL {
        // SAFETY: the handler is one that the process had installed. The signal only makes it look
        // for children that ended meanwhile.
        unsafe {
            libc::sigaction(libc::SIGCHLD, &raw const before, std::ptr::null_mut());
            libc::raise(libc::SIGCHLD);
        }
    }
    result
}

#[cfg(not(all(target_os = "linux", target_arch = "x86_64")))]
pub fn confine_thread(_allow_programs: bool) -> std::io::Result<()> {
    Ok(())
}

#[cfg(not(all(target_os = "linux", target_arch = "x86_64")))]
pub fn keeping_child_handler<T>(work: impl FnOnce() -> T) -> T {
    work()
}

#[cfg(all(test, target_os = "linux", target_arch = "x86_64"))]
mod tests {
    use super::*;

    extern "C" fn handler(_: libc::c_int) {}

    /// Sets the handler of `SIGCHLD`, and returns the one before.
    fn swap(handler: libc::sighandler_t) -> libc::sighandler_t {
        // SAFETY: the handlers used here do nothing.
        unsafe { libc::signal(libc::SIGCHLD, handler) }
    }

    #[test]
    fn a_refused_filter_is_an_error() {
        // The kernel limits the total length of one thread's filters.
        let refused = std::thread::spawn(|| (0..10_000).any(|_| confine_thread(true).is_err()));
        assert!(refused.join().unwrap());
    }

    #[test]
    fn either_guard_alone_keeps_the_handler() {
        let ours = handler as *const () as libc::sighandler_t;
        swap(ours);
        keeping_child_handler(|| swap(libc::SIG_DFL));
        assert_eq!(swap(ours), ours);
        let confined = std::thread::spawn(|| {
            confine_thread(false).unwrap();
            swap(libc::SIG_DFL);
            assert!(std::process::Command::new("true").status().is_err());
            // SAFETY: the filter refuses the call, so there is no child.
            assert_eq!(unsafe { libc::fork() }, -1);
            assert!(std::thread::spawn(|| ()).join().is_ok());
        });
        confined.join().unwrap();
        assert_eq!(swap(libc::SIG_DFL), ours);
    }
}
