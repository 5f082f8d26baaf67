use std::sync::Barrier;
use std::sync::mpsc::{Receiver, Sender, channel};

use super::*;

fn start<T: Send + 'static>(
    scheduler: &Scheduler,
    cancel: &Cancel,
    work: impl FnOnce(&Cancel) -> Result<T> + Send + 'static,
) -> Result<Receiver<Result<T>>> {
    let (sender, receiver) = channel();
    scheduler.submit(cancel.clone(), work, move |result| {
        drop(sender.send(result))
    })?;
    Ok(receiver)
}

/// Holds one thread until the returned sender is dropped.
fn occupy(scheduler: &Scheduler) -> Sender<()> {
    let (release, released) = channel();
    let (started, has_started) = channel();
    start(scheduler, &Cancel::default(), move |_| {
        started.send(()).unwrap();
        Ok(released.recv().is_ok())
    })
    .unwrap();
    has_started.recv().unwrap();
    release
}

#[test]
fn jobs_run_side_by_side() {
    let scheduler = Scheduler::new("test", 3, 0);
    let barrier = Arc::new(Barrier::new(3));
    let jobs: Vec<_> = (0..3)
        .map(|_| {
            let barrier = Arc::clone(&barrier);
            let work = move |_: &Cancel| Ok(barrier.wait().is_leader());
            start(&scheduler, &Cancel::default(), work).unwrap()
        })
        .collect();
    let leaders = jobs.iter().filter(|job| job.recv().unwrap().unwrap());
    assert_eq!(leaders.count(), 1);
}

#[test]
fn a_full_queue_refuses_and_then_recovers() {
    let scheduler = Scheduler::new("test", 1, 1);
    let cancel = Cancel::default();
    let release = occupy(&scheduler);
    let waiting = start(&scheduler, &cancel, |_| Ok(1)).unwrap();
    let refused = start(&scheduler, &cancel, |_| Ok(2)).unwrap_err();
    assert_eq!(refused.code, Code::QueueFull);
    drop(release);
    assert_eq!(waiting.recv().unwrap(), Ok(1));
    let later = start(&scheduler, &cancel, |_| Ok(3)).unwrap();
    assert_eq!(later.recv().unwrap(), Ok(3));
}

#[test]
fn a_reported_job_has_already_given_up_its_place() {
    let scheduler = Scheduler::new("test", 1, 0);
    for i in 0..1000 {
        let job = start(&scheduler, &Cancel::default(), move |_| Ok(i)).unwrap();
        assert_eq!(job.recv().unwrap(), Ok(i));
    }
}

#[test]
fn a_cancelled_job_never_starts_and_frees_its_place() {
    let scheduler = Scheduler::new("test", 1, 1);
    let release = occupy(&scheduler);
    let cancel = Cancel::default();
    let cancelled = start(&scheduler, &cancel, |_| Ok(1)).unwrap();
    cancel.cancel();
    let next = start(&scheduler, &Cancel::default(), |_| Ok(2)).unwrap();
    assert_eq!(cancelled.recv().unwrap().unwrap_err().code, Code::Aborted);
    drop(release);
    assert_eq!(next.recv().unwrap(), Ok(2));
}

#[test]
fn a_running_job_sees_its_flag() {
    let scheduler = Scheduler::new("test", 1, 0);
    let cancel = Cancel::default();
    let (started, has_started) = channel();
    let job = start::<()>(&scheduler, &cancel, move |flag| {
        started.send(()).unwrap();
        loop {
            flag.check()?;
            thread::yield_now();
        }
    })
    .unwrap();
    has_started.recv().unwrap();
    cancel.cancel();
    assert_eq!(job.recv().unwrap().unwrap_err().code, Code::Aborted);
}

#[test]
fn a_panic_costs_one_job_and_not_the_thread() {
    let scheduler = Scheduler::new("test", 1, 2);
    let cancel = Cancel::default();
    let broken = start::<()>(&scheduler, &cancel, |_| panic!("in work")).unwrap();
    let submitted = scheduler.submit(cancel.clone(), |_| Ok(()), |_| panic!("in done"));
    submitted.unwrap();
    let next = start(&scheduler, &cancel, |_| Ok(1)).unwrap();
    assert_eq!(broken.recv().unwrap().unwrap_err().code, Code::Panic);
    assert_eq!(next.recv().unwrap(), Ok(1));
}

#[test]
fn closing_finishes_accepted_jobs_and_refuses_new_ones() {
    let scheduler = Scheduler::new("test", 1, 5);
    let cancel = Cancel::default();
    let release = occupy(&scheduler);
    let accepted = start(&scheduler, &cancel, |_| Ok(1)).unwrap();
    scheduler.close();
    let refused = start(&scheduler, &cancel, |_| Ok(2)).unwrap_err();
    assert_eq!(refused.code, Code::Closed);
    drop(release);
    assert_eq!(accepted.recv().unwrap(), Ok(1));
}
