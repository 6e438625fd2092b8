//! Threads, progress and cancellation.

use std::sync::atomic::{AtomicBool, AtomicU64, AtomicUsize, Ordering::Relaxed};
use std::sync::mpsc::{self, RecvTimeoutError};
use std::sync::{Arc, Mutex, PoisonError};
use std::time::Duration;
use std::{fmt, thread};

use super::cost::{Cost, ELSEWHERE};
use super::error::{Error, ErrorKind, Result, too_large};
use super::limits;
use super::setting::{J, M, PLOT, S, TOTAL};
use super::suggestion::Remedy;

/// How work is run: on how many threads, and who hears of its progress. Counts never depend on it.
///
/// ```
/// use jcount::{Control, System};
/// let system: System = "(99/2)^50".parse()?;
/// let table = system.levels().control(Control::new().threads(1)).count()?;
/// assert_eq!(table.len(), 1251);
/// # Ok::<(), jcount::Error>(())
/// ```
#[derive(Clone, Default)]
pub struct Control {
    threads: usize,
    for_plot: bool,
    progress: Option<Arc<dyn Fn(Progress) -> bool + Send + Sync>>,
}

/// How far some work has come, and what all of it is expected to take.
#[derive(Clone, Copy, Debug)]
#[non_exhaustive]
pub struct Progress {
    /// The part that is done, from 0 to 1.
    pub fraction: f64,
    /// The estimated time on one core. It is 0 while a file is being read.
    pub seconds: f64,
    /// The estimated memory.
    pub bytes: f64,
}

impl Control {
    /// Every core for long work, and no reports.
    pub fn new() -> Control {
        Control::default()
    }

    /// Uses at most this many threads; 0 means one for each core.
    pub fn threads(mut self, threads: usize) -> Control {
        self.threads = threads.min(limits::THREADS);
        self
    }

    /// Calls `report` often and from any thread, the calling one included.
    /// If it returns `false`, the work stops with [`ErrorKind::Cancelled`].
    ///
    /// ```
    /// use jcount::{Control, ErrorKind, System};
    /// let quick_only = || Control::new().progress(|now| now.seconds < 0.5);
    /// let small: System = "(9/2)^4".parse()?;
    /// assert_eq!(small.levels().control(quick_only()).count()?.get(4), Some(3u8.into()));
    ///
    /// let large: System = "(1999/2)^1000".parse()?;
    /// let stopped = large.levels().control(quick_only()).count();
    /// assert_eq!(stopped.unwrap_err().kind(), ErrorKind::Cancelled);
    /// # Ok::<(), jcount::Error>(())
    /// ```
    pub fn progress(
        mut self,
        report: impl Fn(Progress) -> bool + Send + Sync + 'static,
    ) -> Control {
        self.progress = Some(Arc::new(report));
        self
    }

    /// Refuses, before it is counted, a table that is too long to draw or that has no rows.
    pub fn for_plot(mut self) -> Control {
        self.for_plot = true;
        self
    }

    /// Refuses a table of so many rows, if that is too long to hold or, [for a plot](Control::for_plot), to draw.
    pub fn check_rows(&self, rows: u128, what: impl fmt::Display) -> Result<()> {
        let (limit, purpose) =
            if self.for_plot { (limits::PLOT_ROWS, " to plot") } else { (limits::ROWS, "") };
        if rows <= limit {
            return Ok(());
        }
        let fewer = [J, M, S].map(|filter| Remedy::Give(filter, "fewer rows"));
        let error = too_large!(
            "{what} is too large{purpose}: it has {rows} rows, and the limit is {limit}"
        )
        .advising(&fewer);
        Err(match self.for_plot {
            true => error.advising(&[Remedy::LeaveOut(PLOT)]),
            false => error.advising(&[Remedy::Give(TOTAL, "the totals alone")]).advising(ELSEWHERE),
        })
    }

    pub(crate) fn is_for_plot(&self) -> bool {
        self.for_plot
    }

    /// Starts work of the given cost.
    pub(crate) fn meter(&self, cost: Cost) -> Meter<'_> {
        let threads = match self.threads {
            _ if !Meter::repays_threads(cost.nanos) => 1,
            0 => thread::available_parallelism().map_or(1, usize::from),
            threads => threads,
        };
        Meter {
            control: self,
            cost,
            done: AtomicU64::new(0),
            stopped: AtomicBool::new(false),
            spare_threads: AtomicUsize::new(threads - 1),
        }
    }
}

impl fmt::Debug for Control {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("Control").field("threads", &self.threads).finish_non_exhaustive()
    }
}

/// Work under way.
pub struct Meter<'a> {
    control: &'a Control,
    cost: Cost,
    done: AtomicU64,
    stopped: AtomicBool,
    spare_threads: AtomicUsize,
}

impl Meter<'_> {
    /// Whether work is long enough to pay for starting a thread.
    pub fn repays_threads(nanos: f64) -> bool {
        nanos > 1e6
    }

    /// Reports that work estimated at `nanos` is done, and fails if the work is to stop.
    pub fn tick(&self, nanos: f64) -> Result<()> {
        let Some(report) = &self.control.progress else { return Ok(()) };
        let done = self.done.fetch_add(nanos as u64, Relaxed) as f64 + nanos;
        let Cost { nanos, bytes } = self.cost;
        let now =
            Progress { fraction: (done / nanos.max(1.0)).min(1.0), seconds: nanos / 1e9, bytes };
        if self.stopped.load(Relaxed) || !report(now) {
            self.stopped.store(true, Relaxed);
            return Err(Error::new(ErrorKind::Cancelled, "stopped before the end"));
        }
        Ok(())
    }

    /// `work` for each job, in the jobs' order, on as many threads as are spare.
    pub fn map<J: Send, T: Send>(
        &self,
        jobs: impl IntoIterator<Item = J>,
        work: impl Fn(J) -> Result<T> + Sync,
    ) -> Result<Vec<T>> {
        self.map_with(jobs, |(), job| work(job))
    }

    /// As [`Meter::map`], with scratch space that each thread keeps from job to job.
    ///
    /// The threads are scoped rather than pooled: a pool would be global state, and would hang in
    /// a process that Python has forked.
    pub fn map_with<S: Default, J: Send, T: Send>(
        &self,
        jobs: impl IntoIterator<Item = J>,
        work: impl Fn(&mut S, J) -> Result<T> + Sync,
    ) -> Result<Vec<T>> {
        // This is compiled anew for each caller, so all that needs no types is left to `share`.
        let slots: Vec<_> = jobs.into_iter().map(|job| Mutex::new((Some(job), None))).collect();
        let next = AtomicUsize::new(0);
        self.share(slots.len(), &|| {
            let mut scratch = S::default();
            while let Some(slot) = slots.get(next.fetch_add(1, Relaxed)) {
                let (job, result) = &mut *slot.lock().unwrap_or_else(PoisonError::into_inner);
                *result = job.take().map(|job| work(&mut scratch, job));
                if matches!(result, Some(Err(_))) {
                    next.store(slots.len(), Relaxed);
                }
            }
        })?;
        let mut results = Vec::with_capacity(slots.len());
        for slot in slots {
            let (_, result) = slot.into_inner().unwrap_or_else(PoisonError::into_inner);
            results.push(result.expect("every job before the first error is done")?);
        }
        Ok(results)
    }

    /// As many of the spare threads as there are, up to `wanted`.
    #[inline]
    fn take_threads(&self, wanted: usize) -> usize {
        // Known at compile time, this keeps the code for threads out of the page.
        if cfg!(target_family = "wasm") {
            return 0;
        }
        let take = |spare: usize| Some(spare.saturating_sub(wanted));
        self.spare_threads.fetch_update(Relaxed, Relaxed, take).unwrap_or(0).min(wanted)
    }

    /// Runs `work` here and on as many spare threads as so many jobs can use.
    fn share(&self, jobs: usize, work: &(dyn Fn() + Sync)) -> Result<()> {
        let helpers = self.take_threads(jobs.saturating_sub(1));
        if helpers == 0 {
            work();
            return Ok(());
        }
        thread::scope(|scope| {
            // Nothing is sent: the channel closes when the last helper is done.
            let (sender, receiver) = mpsc::channel::<()>();
            for sender in vec![sender; helpers] {
                // If the system has no thread to give, the others do this one's share.
                let _ = thread::Builder::new().spawn_scoped(scope, move || {
                    work();
                    drop(sender);
                });
            }
            work();
            // Python hears Ctrl-C on the calling thread only, so that one keeps reporting.
            while receiver.recv_timeout(Duration::from_millis(50)) == Err(RecvTimeoutError::Timeout)
            {
                drop(self.tick(0.0));
            }
        });
        self.spare_threads.fetch_add(helpers, Relaxed);
        self.tick(0.0)
    }
}
