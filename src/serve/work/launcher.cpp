#include "serve/work/launcher.hpp"

#include <fcntl.h>
#include <fmt/format.h>
#include <spawn.h>
#include <sys/prctl.h>
#include <sys/resource.h>
#include <sys/socket.h>
#include <sys/wait.h>
#include <unistd.h>

#include <array>
#include <cerrno>
#include <csignal>
#include <cstdio>
#include <cstring>
#include <string_view>
#include <thread>
#include <tuple>

#include "base/words.hpp"

namespace parcelate::serve {
namespace {

/// More than any request's head.
constexpr std::size_t kLargestOrder = 262144;

std::pair<Descriptor, Descriptor> socket_pair(int type) {
  std::array<int, 2> ends{};
  if (::socketpair(AF_UNIX, type | SOCK_CLOEXEC, 0, ends.data()) != 0) fail_to("start a worker");
  return {Descriptor(ends[0]), Descriptor(ends[1])};
}

/// Some bytes and a descriptor, as `sendmsg` and `recvmsg` want them.
struct SocketMessage {
  explicit SocketMessage(std::string& text) : bytes{text.data(), text.size()} {}
  SocketMessage(const SocketMessage&) = delete;
  SocketMessage& operator=(const SocketMessage&) = delete;

  iovec bytes;
  alignas(cmsghdr) std::array<char, CMSG_SPACE(sizeof(int))> control{};
  msghdr message{.msg_iov = &bytes,
                 .msg_iovlen = 1,
                 .msg_control = control.data(),
                 .msg_controllen = control.size()};
};

bool send_order(const Descriptor& launcher, const WorkOrder& order, const Descriptor& socket) {
  std::vector<std::string> fields{order.folder, std::to_string(order.niceness),
                                  order.megabytes ? std::to_string(*order.megabytes) : ""};
  fields.insert(fields.end(), order.arguments.begin(), order.arguments.end());
  std::string text;
  for (const std::string& field : fields) text += field + '\0';
  SocketMessage packet(text);
  cmsghdr* header = CMSG_FIRSTHDR(&packet.message);
  header->cmsg_len = CMSG_LEN(sizeof(int));
  header->cmsg_level = SOL_SOCKET;
  header->cmsg_type = SCM_RIGHTS;
  const int number = socket.get();
  std::memcpy(CMSG_DATA(header), &number, sizeof number);
  return ::sendmsg(launcher.get(), &packet.message, MSG_NOSIGNAL) >= 0;
}

WorkOrder order_in(std::string_view text) {
  const auto field = [&text] {
    std::string it(text.substr(0, text.find('\0')));
    text.remove_prefix(it.size() + 1);
    return it;
  };
  WorkOrder order{field(), std::stoi(field()), to_number(field())};
  while (!text.empty()) order.arguments.push_back(field());
  return order;
}

[[noreturn]] void obey_service(int to_stdin) {
  for (char byte = 0;;) {
    const ssize_t count = ::read(STDOUT_FILENO, &byte, 1);
    if (count > 0 && byte == kFinishByte) ::kill(::getpid(), SIGTERM);
    if (count > 0 && byte != kFinishByte) std::ignore = ::write(to_stdin, &byte, 1);
    if (count == 0 || (count < 0 && errno != EINTR)) ::_exit(1);
  }
}

void limit_worker(const WorkOrder& order) {
  std::ignore = ::nice(order.niceness);
  // When the machine runs out of memory, the system should end a worker and not the service.
  if (const Descriptor score(::open("/proc/self/oom_score_adj", O_WRONLY)); score) {
    std::ignore = ::write(score.get(), "1000", 4);
  }
  // A core file would hold the orders.
  const rlimit none{};
  ::setrlimit(RLIMIT_CORE, &none);
  if (!order.megabytes) return;
  const auto bytes = static_cast<rlim_t>(*order.megabytes * 1e6);
  const rlimit limit{bytes, bytes};
  ::setrlimit(RLIMIT_DATA, &limit);
}

[[noreturn]] void become_worker(
    const WorkOrder& order, const Descriptor& socket,
    const std::function<int(const std::vector<std::string>&)>& work) try {
  std::signal(SIGCHLD, SIG_DFL);
  std::filesystem::current_path(order.folder);
  const auto [input, to_input] = socket_pair(SOCK_STREAM);
  ::dup2(input.get(), STDIN_FILENO);
  ::dup2(socket.get(), STDOUT_FILENO);
  ::dup2(open_to_write(kErrorFile).get(), STDERR_FILENO);
  std::thread listener(obey_service, to_input.get());
  listener.detach();
  limit_worker(order);
  std::printf("exit %d\n", work(order.arguments));
  std::fflush(stdout);
  ::_exit(0);
} catch (const std::exception&) {
  ::_exit(1);
}

}  // namespace

void Launcher::start() {
  auto [ours, theirs] = socket_pair(SOCK_SEQPACKET);
  posix_spawn_file_actions_t actions;
  ::posix_spawn_file_actions_init(&actions);
  ::posix_spawn_file_actions_adddup2(&actions, theirs.get(), STDIN_FILENO);
  ::posix_spawn_file_actions_addopen(&actions, STDOUT_FILENO, "/dev/null", O_WRONLY, 0);
  // In a group of their own, workers do not get the Ctrl-C that asks the service to drain.
  posix_spawnattr_t attributes;
  ::posix_spawnattr_init(&attributes);
  ::posix_spawnattr_setflags(&attributes, POSIX_SPAWN_SETPGROUP);
  std::string name = "parcelate";
  std::string argument = kLauncherArgument;
  const std::array<char*, 3> arguments{name.data(), argument.data(), nullptr};
  // This path names the running program even after an upgrade has replaced its file.
  errno =
      ::posix_spawn(&process_, "/proc/self/exe", &actions, &attributes, arguments.data(), environ);
  const bool has_started = errno == 0;
  ::posix_spawn_file_actions_destroy(&actions);
  ::posix_spawnattr_destroy(&attributes);
  if (!has_started) fail_to("start the launcher of workers");
  socket_ = std::move(ours);
}

void Launcher::end() {
  if (!socket_) return;
  socket_ = {};
  ::waitpid(process_, nullptr, 0);
}

Descriptor Launcher::launch(const WorkOrder& order) {
  auto [ours, theirs] = socket_pair(SOCK_STREAM);
  const std::scoped_lock lock(mutex_);
  if (!send_order(socket_, order, theirs)) {
    end();
    start();
    if (!send_order(socket_, order, theirs)) fail_to("start a worker");
  }
  return std::move(ours);
}

void launch_workers(const std::function<int(const std::vector<std::string>&)>& work) {
  ::prctl(PR_SET_NAME, "parcelate-work");
  // The system then reaps the workers.
  std::signal(SIGCHLD, SIG_IGN);
  std::string buffer(kLargestOrder, '\0');
  while (true) {
    SocketMessage packet(buffer);
    const ssize_t size = ::recvmsg(STDIN_FILENO, &packet.message, MSG_CMSG_CLOEXEC);
    if (size < 0 && errno == EINTR) continue;
    const cmsghdr* header = CMSG_FIRSTHDR(&packet.message);
    if (size <= 0 || header == nullptr) return;
    int number = -1;
    std::memcpy(&number, CMSG_DATA(header), sizeof number);
    // If there is no process to be had, the socket closes, which the service takes for a crash.
    const Descriptor socket(number);
    if (::fork() == 0) become_worker(order_in({buffer.data(), buffer.data() + size}), socket, work);
  }
}

}  // namespace parcelate::serve
