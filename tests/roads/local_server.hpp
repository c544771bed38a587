#pragma once

#include <arpa/inet.h>
#include <fmt/core.h>
#include <sys/socket.h>
#include <unistd.h>

#include <array>
#include <functional>
#include <mutex>
#include <stdexcept>
#include <string>
#include <thread>
#include <utility>
#include <vector>

namespace parcelate::test {

/// The bytes that a server sends back. With none, and the connection kept, the client waits.
struct Response {
  std::string bytes;
  bool hang_up = false;
};

inline Response response(int status, const std::string& body, const std::string& headers = "") {
  return {fmt::format("HTTP/1.1 {} Status\r\n{}Content-Length: {}\r\n\r\n{}", status, headers,
                      body.size(), body)};
}

/// An HTTP server on a free port of 127.0.0.1, with a thread for each connection.
class LocalServer {
 public:
  /// Gets the path and the query. Calls take turns.
  using Handler = std::function<Response(const std::string& target)>;

  explicit LocalServer(Handler handler) : handler_(std::move(handler)) {
    sockaddr_in address{.sin_family = AF_INET, .sin_addr = {htonl(INADDR_LOOPBACK)}};
    socklen_t size = sizeof address;
    auto* any = reinterpret_cast<sockaddr*>(&address);
    if (::bind(listener_, any, size) != 0 || ::listen(listener_, 16) != 0 ||
        ::getsockname(listener_, any, &size) != 0) {
      throw std::runtime_error("cannot listen on 127.0.0.1");
    }
    url_ = fmt::format("http://127.0.0.1:{}", ntohs(address.sin_port));
    acceptor_ = std::thread([this] { accept_all(); });
  }
  LocalServer(const LocalServer&) = delete;
  LocalServer& operator=(const LocalServer&) = delete;

  ~LocalServer() {
    ::shutdown(listener_, SHUT_RDWR);
    acceptor_.join();
    for (auto& [socket, thread] : connections_) {
      ::shutdown(socket, SHUT_RDWR);
      thread.join();
      ::close(socket);
    }
    ::close(listener_);
  }

  [[nodiscard]] const std::string& url() const { return url_; }
  [[nodiscard]] int requests() const {
    return locked([this] { return requests_; });
  }
  [[nodiscard]] int connections() const {
    return locked([this] { return static_cast<int>(connections_.size()); });
  }
  /// For whatever the handler uses too.
  template <class Work>
  auto locked(const Work& work) const -> decltype(work()) {
    const std::scoped_lock lock(mutex_);
    return work();
  }

 private:
  void accept_all() {
    for (int socket = 0; (socket = ::accept(listener_, nullptr, nullptr)) >= 0;) {
      locked([&] { connections_.emplace_back(socket, [this, socket] { serve(socket); }); });
    }
  }

  void serve(int socket) {
    std::string head;
    std::array<char, 4096> buffer{};
    for (ssize_t size = 0; (size = ::recv(socket, buffer.data(), buffer.size(), 0)) > 0;) {
      head.append(buffer.data(), size);
      if (!head.ends_with("\r\n\r\n")) continue;
      const std::string target = head.substr(4, head.find(" HTTP/") - 4);
      head.clear();
      const Response reply = locked([&] {
        ++requests_;
        return handler_(target);
      });
      ::send(socket, reply.bytes.data(), reply.bytes.size(), MSG_NOSIGNAL);
      if (reply.hang_up) break;
    }
    ::shutdown(socket, SHUT_RDWR);
  }

  Handler handler_;
  int listener_ = ::socket(AF_INET, SOCK_STREAM, 0);
  std::string url_;
  mutable std::mutex mutex_;
  int requests_ = 0;
  std::vector<std::pair<int, std::thread>> connections_;
  std::thread acceptor_;
};

}  // namespace parcelate::test
