#include "serve/http/http_server.hpp"

#include <fmt/core.h>
#include <microhttpd.h>
#include <poll.h>
#include <sys/socket.h>
#include <sys/stat.h>

#include <algorithm>
#include <array>
#include <cstdint>
#include <memory>
#include <optional>
#include <stdexcept>

#include "base/words.hpp"
#include "serve/http/inflater.hpp"
#include "serve/http/listener.hpp"
#include "serve/http/upload.hpp"
#include "serve/refusal.hpp"

namespace parcelate::serve {
namespace {

int socket_of(MHD_Connection* connection) {
  return MHD_get_connection_info(connection, MHD_CONNECTION_INFO_CONNECTION_FD)->connect_fd;
}

Pairs values_of(MHD_Connection* connection, MHD_ValueKind kind) {
  Pairs pairs;
  const auto add = [](void* closure, MHD_ValueKind /*kind*/, const char* key, std::size_t key_size,
                      const char* value, std::size_t value_size) {
    static_cast<Pairs*>(closure)->emplace_back(std::string_view(key, key_size),
                                               std::string_view(value, value_size));
    return MHD_YES;
  };
  MHD_get_connection_values_n(connection, kind, add, &pairs);
  return pairs;
}

/// The library refuses a head that fills a connection's memory, but not with our JSON.
void require_small_head(MHD_Connection* connection) {
  constexpr std::size_t kMostBytes = 64'000;
  if (MHD_get_connection_info(connection, MHD_CONNECTION_INFO_REQUEST_HEADER_SIZE)->header_size >
      kMostBytes) {
    throw Refusal(431, fmt::format("the URL and the headers are too large: the limit is {} bytes",
                                   kMostBytes));
  }
}

bool is_compressed(const Request& request) {
  const std::string_view encoding = trimmed(request.header("CONTENT-ENCODING").value_or(""));
  if (encoding.empty() || same_letters(encoding, "identity")) return false;
  if (same_letters(encoding, "gzip") || same_letters(encoding, "deflate")) return true;
  throw Refusal(415, fmt::format("the body may be compressed with gzip or deflate, but not with {}",
                                 in_quotes(encoding)));
}

bool has_left(int socket) {
  pollfd watched{.fd = socket, .events = POLLRDHUP};
  return ::poll(&watched, 1, 0) > 0;
}

/// Closing a socket with unread bytes resets it, and the peer may then never see our answer.
void let_peer_finish(int socket) {
  constexpr double kMostSeconds = 2;
  constexpr int kTickMilliseconds = 100;
  ::shutdown(socket, SHUT_WR);
  std::array<char, 65536> unwanted;
  for (const Deadline end(Clock::now(), kMostSeconds); !end.passed();) {
    pollfd watched{.fd = socket, .events = POLLIN};
    if (::poll(&watched, 1, kTickMilliseconds) <= 0) continue;
    if (::recv(socket, unwanted.data(), unwanted.size(), 0) <= 0) return;
  }
}

/// A response that is made while it is sent.
struct StreamedBody {
  std::function<std::string()> next;
  Connections& connections;
  int socket;
  std::string unsent;

  static ssize_t read(void* closure, std::uint64_t /*offset*/, char* buffer, std::size_t room) {
    StreamedBody& body = *static_cast<StreamedBody*>(closure);
    try {
      body.connections.serving(body.socket);
      if (body.unsent.empty()) body.unsent = body.next();
      body.connections.await_peer(body.socket);
    } catch (const std::exception&) {
      return MHD_CONTENT_READER_END_WITH_ERROR;
    }
    if (body.unsent.empty()) return MHD_CONTENT_READER_END_OF_STREAM;
    const std::size_t count = body.unsent.copy(buffer, room);
    body.unsent.erase(0, count);
    return static_cast<ssize_t>(count);
  }

  static void destroy(void* closure) { delete static_cast<StreamedBody*>(closure); }
};

}  // namespace

/// One request and its answer.
class Exchange {
 public:
  Exchange(HttpServer& server, MHD_Connection* connection, const char* method, const char* path)
      : server_(server), connection_(connection), socket_(socket_of(connection)) {
    request_.peer = host_of(
        *MHD_get_connection_info(connection, MHD_CONNECTION_INFO_CLIENT_ADDRESS)->client_addr);
    request_.method = method;
    request_.path = path;
    request_.query = values_of(connection, MHD_GET_ARGUMENT_KIND);
    for (const auto& [name, value] : values_of(connection, MHD_HEADER_KIND)) {
      const auto [entry, is_new] = request_.headers.emplace(upper_case(name), value);
      if (!is_new) entry->second += ", " + value;
    }
    request_.caller_left = [socket = socket_] { return has_left(socket); };
    ++server_.open_requests_;
  }
  Exchange(const Exchange&) = delete;
  Exchange& operator=(const Exchange&) = delete;
  ~Exchange() { --(is_stream_ ? server_.open_streams_ : server_.open_requests_); }

  MHD_Result take_head() {
    server_.connections_.await_peer(socket_);
    const double declared = to_number(request_.header("CONTENT-LENGTH").value_or("0")).value_or(0);
    attempt([&] {
      require_small_head(connection_);
      const BodyRules rules = server_.handler_.admit(request_);
      most_bytes_ = rules.most_bytes;
      require_small(declared);
      if (!rules.is_kept) return;
      if (is_compressed(request_)) inflater_.emplace();
      upload_.emplace(connection_, request_, rules.parts);
    });
    const bool has_body = declared > 0 || request_.header("TRANSFER-ENCODING");
    if (!response_ || !has_body) return MHD_YES;
    leaves_body_unread_ = true;
    return send();
  }

  MHD_Result take_body(std::string_view bytes) {
    server_.connections_.received(socket_, bytes.size());
    sent_bytes_ += bytes.size();
    attempt([&] {
      require_small(static_cast<double>(sent_bytes_));
      if (!inflater_) return take_unpacked(bytes);
      inflater_->add(bytes, [this](std::string_view piece) { take_unpacked(piece); });
    });
    return response_ ? interrupt_body() : MHD_YES;
  }

  MHD_Result answer() {
    server_.connections_.serving(socket_);
    attempt([&] {
      if (inflater_) inflater_->finish();
      if (upload_) upload_->finish();
      response_ = server_.handler_.respond(request_);
    });
    return send();
  }

  void finish() {
    server_.connections_.await_peer(socket_);
    server_.handler_.finished(request_, status_);
    if (leaves_body_unread_) let_peer_finish(socket_);
  }

 private:
  /// Once a step has failed, its refusal is the response, and no other step runs.
  template <class Action>
  void attempt(Action action) {
    if (response_) return;
    try {
      action();
    } catch (const std::exception& error) {
      response_ = server_.handler_.refuse(request_, error);
    }
  }

  void require_small(double bytes) const {
    if (bytes <= static_cast<double>(most_bytes_)) return;
    throw Refusal(413, fmt::format("the body is too large: the limit is {} bytes", most_bytes_));
  }

  void take_unpacked(std::string_view bytes) {
    request_.body_bytes += bytes.size();
    require_small(static_cast<double>(request_.body_bytes));
    if (upload_) upload_->add(bytes);
  }

  /// The library sends nothing in the middle of a body, and one in chunks need never end.
  MHD_Result interrupt_body() {
    const Response& response = response_.value();
    status_ = response.status;
    std::string text = fmt::format(
        "HTTP/1.1 {} {}\r\nConnection: close\r\nContent-Type: {}\r\nContent-Length: {}\r\n",
        status_, MHD_get_reason_phrase_for(status_), response.type, response.text.size());
    for (const auto& [name, value] : response.headers)
      text += fmt::format("{}: {}\r\n", name, value);
    text += "\r\n" + response.text;
    ::send(socket_, text.data(), text.size(), MSG_NOSIGNAL);
    leaves_body_unread_ = true;
    return MHD_NO;
  }

  MHD_Response* body_of(Response& response) {
    constexpr std::size_t kStreamBuffer = 16384;
    if (response.file) {
      struct stat file {};
      ::fstat(response.file.get(), &file);
      server_.connections_.await_peer(socket_, file.st_size);
      return MHD_create_response_from_fd64(file.st_size, response.file.release());
    }
    server_.connections_.await_peer(socket_, response.text.size());
    if (!response.stream) {
      return MHD_create_response_from_buffer(response.text.size(), response.text.data(),
                                             MHD_RESPMEM_MUST_COPY);
    }
    is_stream_ = true;
    ++server_.open_streams_;
    --server_.open_requests_;
    return MHD_create_response_from_callback(
        MHD_SIZE_UNKNOWN, kStreamBuffer, StreamedBody::read,
        new StreamedBody{std::move(response.stream), server_.connections_, socket_},
        StreamedBody::destroy);
  }

  MHD_Result send() {
    Response& response = response_.value();
    status_ = response.status;
    if (status_ == kCallerLeft) return MHD_NO;
    const std::unique_ptr<MHD_Response, void (*)(MHD_Response*)> sent(body_of(response),
                                                                      MHD_destroy_response);
    if (!sent) return MHD_NO;
    if (status_ != 204) response.headers.emplace_back("Content-Type", response.type);
    for (const auto& [name, value] : response.headers) {
      MHD_add_response_header(sent.get(), name.c_str(), value.c_str());
    }
    return MHD_queue_response(connection_, status_, sent.get());
  }

  HttpServer& server_;
  MHD_Connection* connection_;
  int socket_;
  Request request_;
  std::size_t most_bytes_ = 0;
  std::size_t sent_bytes_ = 0;
  std::optional<Inflater> inflater_;
  std::optional<Upload> upload_;
  std::optional<Response> response_;
  int status_ = kCallerLeft;
  bool leaves_body_unread_ = false;
  bool is_stream_ = false;
};

/// No exception may pass through the C library. One that gets here costs its connection.
struct HttpCallbacks {
  static MHD_Result on_request(void* server, MHD_Connection* connection, const char* path,
                               const char* method, const char* /*version*/, const char* bytes,
                               std::size_t* count, void** state) try {
    auto* exchange = static_cast<Exchange*>(*state);
    if (exchange == nullptr) {
      *state = exchange = new Exchange(*static_cast<HttpServer*>(server), connection, method, path);
      return exchange->take_head();
    }
    return *count > 0 ? exchange->take_body({bytes, std::exchange(*count, 0)}) : exchange->answer();
  } catch (const std::exception&) {
    return MHD_NO;
  }

  static void on_end(void* /*server*/, MHD_Connection* /*connection*/, void** state,
                     MHD_RequestTerminationCode /*why*/) try {
    const std::unique_ptr<Exchange> exchange(
        static_cast<Exchange*>(std::exchange(*state, nullptr)));
    if (exchange) exchange->finish();
  } catch (const std::exception&) {
    return;
  }

  static void on_connection(void* server, MHD_Connection* connection, void** /*state*/,
                            MHD_ConnectionNotificationCode what) {
    Connections& connections = static_cast<HttpServer*>(server)->connections_;
    if (what == MHD_CONNECTION_NOTIFY_STARTED) return connections.opened(socket_of(connection));
    connections.closed(socket_of(connection));
  }
};

HttpServer::HttpServer(Descriptor listener, const HttpLimits& limits, Handler& handler)
    : listener_(std::move(listener)),
      handler_(handler),
      connections_(limits.connections, limits.patience) {
  // A connection that was shut to make room counts for the library until its thread has ended.
  const unsigned most = 2 * limits.connections + 64;
  constexpr std::size_t kBytesPerConnection = 131072;
  daemon_ = MHD_start_daemon(
      MHD_USE_THREAD_PER_CONNECTION | MHD_USE_POLL_INTERNAL_THREAD | MHD_USE_ITC, 0, nullptr,
      nullptr, HttpCallbacks::on_request, this, MHD_OPTION_LISTEN_SOCKET, listener_.get(),
      MHD_OPTION_CONNECTION_LIMIT, most, MHD_OPTION_CONNECTION_MEMORY_LIMIT, kBytesPerConnection,
      MHD_OPTION_NOTIFY_COMPLETED, HttpCallbacks::on_end, this, MHD_OPTION_NOTIFY_CONNECTION,
      HttpCallbacks::on_connection, this, MHD_OPTION_END);
  if (daemon_ == nullptr) throw std::runtime_error("the HTTP server did not start");
}

HttpServer::~HttpServer() {
  stop_accepting();
  MHD_stop_daemon(daemon_);
}

void HttpServer::stop_accepting() {
  // The socket is ours again from here on, but may be closed only once the library has stopped.
  MHD_quiesce_daemon(daemon_);
  ::shutdown(listener_.get(), SHUT_RDWR);
}

}  // namespace parcelate::serve
