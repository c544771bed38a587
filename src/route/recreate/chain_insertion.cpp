#include "route/recreate/chain_insertion.hpp"

#include <algorithm>
#include <array>

#include "route/fellows.hpp"

namespace parcelate {
namespace {

/// The share of iterations falls with the number of stops, so that large problems do not pay.
constexpr double kChainsPerSweep = 1.5;
constexpr double kMostChainChance = 0.25;
constexpr int kChainDraws = 8;
constexpr int kLongestChain = 4;
constexpr int kChainNeighbours = 10;
/// How often a chain gets a reload, and then another.
constexpr double kReloadChance = 0.4;

bool needs_chains(const Subproblem& subproblem) {
  return !subproblem.metric || !subproblem.times.is_simple() || subproblem.rules.in_use != 0 ||
         subproblem.types.size() > 1 || subproblem.has_prizes();
}

/// The stop or one of its alternatives, as any of them may be the one that fits only with others.
int any_alternative(const Choices& choices, int stop, Random& random) {
  if (!choices.has_alternatives(stop)) return stop;
  int chosen = stop;
  int seen = 0;
  choices.for_each(stop, [&](int each) {
    if (random.below(++seen) == 0) chosen = each;
  });
  return chosen;
}

}  // namespace

ChainInsertion::ChainInsertion(const Proximity& proximity, RouteSet& routes, Random& random)
    : proximity_(proximity),
      routes_(routes),
      random_(random),
      chance_(needs_chains(routes.subproblem())
                  ? std::min(kMostChainChance, kChainsPerSweep / routes.subproblem().first_stretch)
                  : 0) {
  stops_.reserve(routes.subproblem().nodes);
}

void ChainInsertion::insert_chain(std::vector<int>& pending) {
  for (int draws = 0; draws < kChainDraws; ++draws) {
    random_.shuffle(std::span(pending));
    const int length =
        random_.between(1, std::min(kLongestChain, static_cast<int>(pending.size())));
    std::array<int, kLongestChain> links{};
    std::ranges::transform(std::span(pending).last(length), links.begin(), [this](int stop) {
      return any_alternative(routes_.subproblem().choices, stop, random_);
    });
    const std::span<const int> chain = std::span(links).first(length);
    if (!draw_route(chain.front())) continue;
    add_chain(chain);
    if (std::ssize(stops_) > routes_.max_size() || parts_fellows(routes_, stops_)) continue;
    if (routes_.cost_of(type_, stops_) == Placement::kNone) continue;
    routes_.assign(route_, type_, stops_);
    pending.resize(pending.size() - length);
    return;
  }
}

/// Beside one of the stop's neighbours; if that is in no route, with an idle vehicle.
bool ChainInsertion::draw_route(int stop) {
  const auto around = proximity_.around(stop);
  const int neighbour =
      around[random_.below(std::min(kChainNeighbours, static_cast<int>(around.size())))];
  route_ = routes_.route_of(neighbour);
  if (route_ == RouteSet::kNowhere) {
    route_ = routes_.empty_route();
    type_ = random_.below(static_cast<int>(routes_.subproblem().types.size()));
    stops_.clear();
    after_ = 0;
    return route_ != RouteSet::kNowhere && routes_.is_idle(type_);
  }
  type_ = routes_.type(route_);
  stops_.assign(routes_.between_depots(route_).begin(), routes_.between_depots(route_).end());
  after_ = routes_.position_of(neighbour) - random_.below(2);
  return true;
}

void ChainInsertion::add_chain(std::span<const int> chain) {
  stops_.insert(stops_.begin() + after_, chain.begin(), chain.end());
  for (int link = static_cast<int>(chain.size()); link > 0; --link) {
    const int delivery = routes_.subproblem().shipments().delivery_of(chain[link - 1]);
    if (delivery == 0) continue;
    const int before = random_.between(after_ + link, static_cast<int>(stops_.size()));
    stops_.insert(stops_.begin() + before, delivery);
  }
  if (!routes_.subproblem().has_reloads()) return;
  const std::vector<int>& reloads = routes_.subproblem().rules.get<Trips>().types[type_].reloads;
  while (!reloads.empty() && random_.chance(kReloadChance)) {
    const int before = after_ + random_.between(0, static_cast<int>(chain.size()));
    stops_.insert(stops_.begin() + before,
                  reloads[random_.below(static_cast<int>(reloads.size()))]);
  }
}

}  // namespace parcelate
