#pragma once

#include <atomic>
#include <cstddef>
#include <exception>
#include <span>
#include <string>

#include "serve/http/connections.hpp"
#include "serve/http/message.hpp"

struct MHD_Daemon;

namespace parcelate::serve {

/// What becomes of a request's body.
struct BodyRules {
  /// It holds both for what is sent and for what that unpacks to.
  std::size_t most_bytes = 0;
  /// Whether it is written into the request's folder, which the request must then have.
  bool is_kept = false;
  /// Those that a form may have.
  std::span<const std::string> parts;
};

/// What answers requests. Each connection calls it on a thread of its own, so it may take its time.
class Handler {
 public:
  virtual ~Handler() = default;

  /// Sees a request before its body, and may throw to refuse it.
  virtual BodyRules admit(Request& request) = 0;
  virtual Response respond(Request& request) = 0;
  /// For whatever the two above, or the upload between them, threw.
  virtual Response refuse(const Request& request, const std::exception& error) = 0;
  /// Called once for each request, when its answer is sent or its caller has left.
  virtual void finished(const Request& request, int status) = 0;
};

struct HttpLimits {
  int connections = 0;
  /// Seconds for a peer to send a request's head, and for any pause after that.
  double patience = 0;
};

/// HTTP by libmicrohttpd.
class HttpServer {
 public:
  HttpServer(Descriptor listener, const HttpLimits& limits, Handler& handler);
  HttpServer(const HttpServer&) = delete;
  HttpServer& operator=(const HttpServer&) = delete;
  /// Waits for the handler's calls to return.
  ~HttpServer();

  void stop_accepting();
  /// Those that have begun and are not yet answered in full. Streams count apart.
  [[nodiscard]] int open_requests() const { return open_requests_; }
  [[nodiscard]] int open_streams() const { return open_streams_; }

 private:
  friend class Exchange;
  friend struct HttpCallbacks;

  Descriptor listener_;
  Handler& handler_;
  Connections connections_;
  std::atomic<int> open_requests_ = 0;
  std::atomic<int> open_streams_ = 0;
  MHD_Daemon* daemon_ = nullptr;
};

}  // namespace parcelate::serve
