//! Keeps Tika from opening connections and from starting programs.
//!
//! Left alone, Tika starts `tesseract` on every call to see whether it exists, and then reads every
//! embedded picture with it. Neither can be turned off through extractous.

/// Makes the kernel refuse those calls on this thread, and on no other that exists. Where the
/// kernel has no such filters, Tika runs unconfined.
#[cfg(all(target_os = "linux", target_arch = "x86_64"))]
pub fn confine_thread(allow_programs: bool) {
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
    steps.push(step(BPF_RET | BPF_K, 0, libc::SECCOMP_RET_ALLOW));
    let program = libc::sock_fprog {
        len: steps.len() as u16,
        filter: steps.as_mut_ptr(),
    };
    // SAFETY: the kernel copies the program, and both settings belong to the calling thread.
    unsafe {
        libc::prctl(libc::PR_SET_NO_NEW_PRIVS, 1_u64, 0_u64, 0_u64, 0_u64);
        libc::prctl(
            libc::PR_SET_SECCOMP,
            u64::from(libc::SECCOMP_MODE_FILTER),
            &raw const program,
        );
    }
}

#[cfg(not(all(target_os = "linux", target_arch = "x86_64")))]
pub fn confine_thread(_allow_programs: bool) {}
