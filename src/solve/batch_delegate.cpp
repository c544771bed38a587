#include <fmt/core.h>

#include <algorithm>
#include <cstdint>
#include <stdexcept>
#include <utility>

#include "solve/batch.hpp"
#include "solve/delegate.hpp"
#include "solve/mishaps.hpp"
#include "solve/schedule.hpp"
#include "solve/workers.hpp"

namespace parcelate {
namespace {

using JobResults = std::vector<std::optional<JobResult>>;

/// So little time is not worth a trip.
constexpr double kShortestTrip = 0.03;
/// The seconds that workers get to start, before the search goes on without them.
constexpr double kColdStart = 5;
/// A round hides its trips if it lasts this many seconds, this many for each worker that the
/// coordinator serves in turn, and this many times the trip.
constexpr double kLongRound = 0.6;
constexpr double kRoundPerWorker = 0.03;
constexpr double kTripsPerRound = 25;
/// Borders must keep moving, and a lost round must cost little.
constexpr double kFewestRounds = 20;
/// Regions that cover more than this share of the stops are made of each other's leftovers.
constexpr double kMostCoverage = 0.5;
/// Subproblems that need matrices are large, so a batch has few.
constexpr double kMostWithMatrices = 3;

bool sends_matrices(const Context& context) {
  return context.rich != nullptr || context.problem.ruler() == nullptr;
}

BatchItem item_of(const ScaledProblem& problem, JobExcerpt& excerpt) {
  BatchItem item{.subproblem = std::move(excerpt.subproblem())};
  if (!item.subproblem.lengths.empty()) return item;
  const Excerpt& plain = excerpt.plain();
  item.ruler = *problem.ruler();
  const std::vector<Stop>& stops = problem.original().stops;
  for (const int stop : plain.stops()) item.entries.push_back(stops[stop].position);
  for (const int stop : plain.exits()) item.exits.push_back(stops[stop].position);
  return item;
}

/// Without a time limit, this gives what a worker would have.
JobResults run_here(const Context& context, std::span<const Job> jobs) {
  JobResults results;
  for (Job job : jobs) {
    const auto waiting = static_cast<double>(jobs.size() - results.size());
    job.budget.deadline = job.budget.deadline.within(job.budget.deadline.seconds_left() / waiting);
    results.push_back(job.budget.deadline.passed() ? std::nullopt
                                                   : std::optional(run_job(context, job)));
  }
  return results;
}

class BatchDelegate final : public Delegate {
 public:
  BatchDelegate(const Executor& executor, int threads, const Deadline& limit)
      : workers_(executor, threads, limit, kColdStart), limit_(limit) {}

  [[nodiscard]] bool is_router() const override { return false; }

  /// A longer round has more regions as far as the problem allows, and then longer searches.
  [[nodiscard]] Stint stint(const Context& context, const Stint& usual,
                            const Outlook& outlook) const override {
    const double assumed_speed =
        kAssumedIterationsPerSecond / (context.rich != nullptr ? kRichSlowness : 1);
    const double speed = usual.seconds ? usual.iterations / *usual.seconds : assumed_speed;
    // Without a time limit, the clock must have no say.
    const double trip = usual.seconds ? workers_.quickest_trip() : 0;
    const double wanted =
        std::max({kLongRound, kRoundPerWorker * outlook.threads, kTripsPerRound * trip});
    const double whole = std::min(outlook.seconds, outlook.iterations / speed);
    const double seconds = std::max(2 * kShortestTrip, std::min(wanted, whole / kFewestRounds));
    const double stretch = std::max(1.0, seconds * speed / usual.iterations);
    const double regions = std::min({stretch, kMostCoverage / outlook.coverage,
                                     sends_matrices(context) ? kMostWithMatrices : stretch});
    return {.regions = std::max(1, static_cast<int>(regions)),
            .iterations = stretch * usual.iterations,
            .seconds = usual.seconds ? std::optional(stretch * *usual.seconds) : std::nullopt};
  }

  JobResults run(const Context& context, std::span<const Job> jobs) override {
    const Deadline& due = jobs.front().budget.deadline;
    if (workers_.seconds_for(due) < kShortestTrip || !workers_.reserve(Deadline().within(0))) {
      return run_here(context, jobs);
    }
    const auto lengths = sends_matrices(context) ? Excerpt::Lengths::now : Excerpt::Lengths::later;
    std::vector<JobExcerpt> excerpts;
    std::vector<BatchItem> items;
    for (const Job& job : jobs) {
      excerpts.emplace_back(context, job, lengths);
      items.push_back(item_of(context.problem, excerpts.back()));
    }
    const double seconds = workers_.seconds_for(due);
    std::string batch = pack_batch(std::move(items), seconds);
    const std::uint64_t seal = seal_of(batch);
    const std::optional<Executor::Reply> reply = workers_.call(std::move(batch), seconds);
    if (!reply) {
      if (!limit_.passed()) mishaps_.add("a worker did not answer in time, and lost its round");
      return JobResults(jobs.size());
    }
    try {
      return results_of(excerpts, *reply, seal);
    } catch (const std::invalid_argument& error) {
      mishaps_.add(fmt::format("a worker failed, so its round ran here: {}", error.what()));
      return run_here(context, jobs);
    }
  }

  void review(const Context& context, bool is_last) override {
    if (is_last && workers_.is_silent() && !limit_.interrupted()) {
      mishaps_.add("no worker answered within the time limit");
    }
    mishaps_.tell(context, is_last);
  }

 private:
  static JobResults results_of(std::span<const JobExcerpt> excerpts, const Executor::Reply& reply,
                               std::uint64_t seal) {
    if (reply.failure) throw std::invalid_argument(*reply.failure);
    std::vector<Routing> routings = unpack_answers(reply.batch, seal);
    JobResults results;
    for (const JobExcerpt& excerpt : excerpts) {
      results.emplace_back(excerpt.result(std::move(routings[results.size()])));
    }
    return results;
  }

  Workers workers_;
  Deadline limit_;
  Mishaps mishaps_;
};

}  // namespace

std::unique_ptr<Delegate> batch_delegate(const Executor& executor, int threads,
                                         const Deadline& limit) {
  return std::make_unique<BatchDelegate>(executor, threads, limit);
}

}  // namespace parcelate
