#include "serve/http/connections.hpp"

#include <sys/socket.h>

#include <algorithm>
#include <chrono>

namespace parcelate::serve {
namespace {

/// Even the slowest real connection is much faster than this.
constexpr double kLeastBytesPerSecond = 4000;

}  // namespace

Connections::Connections(int most, double patience)
    : most_(most),
      patience_(patience),
      watcher_([this](const std::stop_token& stop) { watch(stop); }) {}

void Connections::opened(int socket) {
  const std::scoped_lock lock(mutex_);
  const double now = seconds_since(origin_);
  states_[socket] = {.last_news = now, .deadline = now + patience_};
  if (std::ssize(states_) > most_) make_room();
}

void Connections::closed(int socket) {
  const std::scoped_lock lock(mutex_);
  states_.erase(socket);
}

void Connections::await_peer(int socket, std::size_t bytes) {
  const std::scoped_lock lock(mutex_);
  State& state = states_[socket];
  state.peers_turn = true;
  state.last_news = seconds_since(origin_);
  state.deadline = state.last_news + patience_ + static_cast<double>(bytes) / kLeastBytesPerSecond;
}

void Connections::received(int socket, std::size_t bytes) {
  const std::scoped_lock lock(mutex_);
  State& state = states_[socket];
  state.last_news = seconds_since(origin_);
  state.deadline = std::min(state.deadline + static_cast<double>(bytes) / kLeastBytesPerSecond,
                            state.last_news + patience_);
}

void Connections::serving(int socket) {
  const std::scoped_lock lock(mutex_);
  states_[socket].peers_turn = false;
}

/// The connection's own thread then finds it ended, and closes it.
void Connections::shut(int socket, State& state) {
  ::shutdown(socket, SHUT_RDWR);
  state.is_shut = true;
}

void Connections::make_room() {
  const auto is_open = [](const auto& entry) { return !entry.second.is_shut; };
  if (std::ranges::count_if(states_, is_open) <= most_) return;
  const auto silent_since = [](const auto& entry) {
    const State& state = entry.second;
    return state.peers_turn && !state.is_shut ? state.last_news : Deadline::kNever;
  };
  auto& [socket, state] = *std::ranges::min_element(states_, {}, silent_since);
  shut(socket, state);
}

void Connections::watch(const std::stop_token& stop) {
  constexpr std::chrono::milliseconds kTick(250);
  std::condition_variable_any sleeper;
  std::unique_lock lock(mutex_);
  while (!stop.stop_requested()) {
    const double now = seconds_since(origin_);
    for (auto& [socket, state] : states_) {
      if (state.peers_turn && !state.is_shut && now > state.deadline) shut(socket, state);
    }
    sleeper.wait_for(lock, stop, kTick, [] { return false; });
  }
}

}  // namespace parcelate::serve
