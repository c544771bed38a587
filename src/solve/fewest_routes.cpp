#include "solve/fewest_routes.hpp"

#include <algorithm>
#include <optional>

#include "solve/rounds.hpp"
#include "solve/schedule.hpp"

namespace parcelate {
namespace {

/// Of the budget, for serving all that can be served before any route goes.
constexpr double kServingShare = 0.4;

/// No fewer routes can carry what the draft does.
Load routes_for_load(const Context& context, const Draft& draft) {
  if (context.rich != nullptr || !draft.unserved.empty()) return 0;
  Load total = 0;
  for (const Route& route : draft.routes) total += context.problem.load(route);
  return total == 0 ? 1 : (total - 1) / context.problem.capacity() + 1;
}

std::optional<Draft> without_shortest_route(const Context& context, Draft draft) {
  std::optional<std::ptrdiff_t> shortest;
  for (std::ptrdiff_t index = 0; index < std::ssize(draft.routes); ++index) {
    const Route& route = draft.routes[index];
    if (context.rich != nullptr && context.rich->is_locked(route.front())) continue;
    if (!shortest || route.size() < draft.routes[*shortest].size()) shortest = index;
  }
  if (!shortest) return std::nullopt;
  const Route& route = draft.routes[*shortest];
  draft.unserved.insert(draft.unserved.end(), route.begin(), route.end());
  draft.routes.erase(draft.routes.begin() + *shortest);
  if (!draft.kinds.empty()) draft.kinds.erase(draft.kinds.begin() + *shortest);
  return draft;
}

}  // namespace

Draft fewest_routes(Context& context, Draft draft, const Budget& budget) {
  const std::int64_t first_iteration = context.iterations;
  const auto rest = [&] { return after_spending(budget, context.iterations - first_iteration); };
  const auto quietly = [](const Standing&) {};
  draft = run_rounds(context, std::move(draft), {.vehicles = context.vehicles(), .enough = 0},
                     share_of(budget, kServingShare, kServingShare), quietly);
  Standing best{context.score(draft), 0, static_cast<int>(draft.unserved.size())};
  const Load fewest = routes_for_load(context, draft);
  while (std::ssize(draft.routes) > fewest) {
    best.routes = static_cast<int>(draft.routes.size());
    std::optional<Draft> trial = without_shortest_route(context, draft);
    if (!trial) break;
    trial = run_rounds(context, std::move(*trial),
                       {.vehicles = best.routes - 1, .enough = best.score.unserved}, rest(),
                       [&](const Standing&) { context.report(best); });
    const Score score = context.score(*trial);
    if (score.unserved > best.score.unserved) break;
    draft = std::move(*trial);
    best = {score, 0, static_cast<int>(draft.unserved.size())};
  }
  return draft;
}

}  // namespace parcelate
