#include "roads/http_client.hpp"

#include <curl/curl.h>
#include <fmt/core.h>

#include <algorithm>
#include <array>
#include <cstdlib>
#include <filesystem>
#include <new>
#include <utility>

#include "base/deadline.hpp"
#include "base/wait_limit.hpp"
#include "parcelate/error.hpp"

namespace parcelate {

/// One request, through all its attempts.
struct HttpTransfer {
  std::unique_ptr<CURL, decltype(&curl_easy_cleanup)> handle{nullptr, curl_easy_cleanup};
  std::unique_ptr<curl_slist, decltype(&curl_slist_free_all)> headers{nullptr, curl_slist_free_all};
  std::optional<HttpRequest> request;
  HttpReply reply;
  std::array<char, CURL_ERROR_SIZE> error{};
  bool running = false;
  int attempts = 0;
  int timeouts = 0;
  int hang_ups = 0;
};

namespace {

constexpr long kTooManyRequests = 429;
/// In megabytes, after any compression is undone.
constexpr std::size_t kLargestBody = 64;

/// libcurl's write callback. It ends the transfer with an error if this returns less than `count`.
std::size_t append_to_body(char* bytes, std::size_t /*one*/, std::size_t count, void* target) {
  std::string& body = *static_cast<std::string*>(target);
  if (body.size() + count > kLargestBody << 20U) return 0;
  try {
    body.append(bytes, count);
  } catch (const std::bad_alloc&) {
    return 0;
  }
  return count;
}

const char* variable(const char* name) {
  const char* value = std::getenv(name);
  return value != nullptr && *value != '\0' ? value : nullptr;
}

/// Null if libcurl's own will do. A wheel's libcurl knows only where the system that built it kept
/// its certificates.
const char* certificate_file() {
  for (const char* name : {"CURL_CA_BUNDLE", "SSL_CERT_FILE"}) {
    if (const char* path = variable(name)) return path;
  }
  std::error_code missing;
  const char* built_in = curl_version_info(CURLVERSION_NOW)->cainfo;
  if (built_in == nullptr || std::filesystem::exists(built_in, missing)) return nullptr;
  for (const char* path : {"/etc/ssl/certs/ca-certificates.crt", "/etc/pki/tls/certs/ca-bundle.crt",
                           "/etc/ssl/ca-bundle.pem", "/etc/ssl/cert.pem"}) {
    if (std::filesystem::exists(path, missing)) return path;
  }
  return nullptr;
}

void set_up(HttpTransfer& transfer, const RetryPolicy& retries) {
  transfer.handle.reset(curl_easy_init());
  CURL* handle = transfer.handle.get();
  if (handle == nullptr) throw std::bad_alloc();
  curl_easy_setopt(handle, CURLOPT_PROXY, "");
  if (const char* file = certificate_file()) curl_easy_setopt(handle, CURLOPT_CAINFO, file);
  if (const char* folder = variable("SSL_CERT_DIR")) {
    curl_easy_setopt(handle, CURLOPT_CAPATH, folder);
  }
  curl_easy_setopt(handle, CURLOPT_NOSIGNAL, 1L);
  curl_easy_setopt(handle, CURLOPT_USERAGENT, "parcelate");
  curl_easy_setopt(handle, CURLOPT_ACCEPT_ENCODING, "");
  curl_easy_setopt(handle, CURLOPT_CONNECTTIMEOUT_MS, long{retries.connect_timeout.count()});
  curl_easy_setopt(handle, CURLOPT_TIMEOUT_MS, long{retries.reply_timeout.count()});
  curl_easy_setopt(handle, CURLOPT_ERRORBUFFER, transfer.error.data());
  curl_easy_setopt(handle, CURLOPT_WRITEFUNCTION, append_to_body);
  curl_easy_setopt(handle, CURLOPT_WRITEDATA, &transfer.reply.body);
}

void set_request(HttpTransfer& transfer, const HttpRequest& request) {
  CURL* handle = transfer.handle.get();
  std::vector<std::string> lines = request.headers;
  if (request.body.empty()) {
    curl_easy_setopt(handle, CURLOPT_HTTPGET, 1L);
  } else {
    curl_easy_setopt(handle, CURLOPT_POSTFIELDS, request.body.c_str());
    lines.insert(lines.end(), {"Content-Type: application/json", "Expect:"});
  }
  transfer.headers.reset();
  for (const std::string& line : lines) {
    curl_slist* list = curl_slist_append(transfer.headers.get(), line.c_str());
    if (list == nullptr) throw std::bad_alloc();
    if (!transfer.headers) transfer.headers.reset(list);
  }
  curl_easy_setopt(handle, CURLOPT_HTTPHEADER, transfer.headers.get());
  curl_easy_setopt(handle, CURLOPT_URL, request.url.c_str());
}

/// OSRM closes the connection without a word on a URL beyond its --max-header-size.
bool seems_too_long(HttpTransfer& transfer, CURLcode result) {
  constexpr std::size_t kAlwaysShortEnough = 400;
  const bool hung_up =
      result == CURLE_GOT_NOTHING || result == CURLE_RECV_ERROR || result == CURLE_SEND_ERROR;
  return hung_up && transfer.reply.status == 0 && ++transfer.hang_ups > 1 &&
         transfer.request->may_shrink && transfer.request->url.size() > kAlwaysShortEnough;
}

/// Whether a failure may be gone at the next attempt.
bool is_transient(CURLcode result, long status) {
  switch (result) {
    case CURLE_OK:
      return status == 408 || status == kTooManyRequests || status >= 500;
    case CURLE_COULDNT_RESOLVE_HOST:
    case CURLE_COULDNT_CONNECT:
    case CURLE_OPERATION_TIMEDOUT:
    case CURLE_SSL_CONNECT_ERROR:
    case CURLE_SEND_ERROR:
    case CURLE_RECV_ERROR:
    case CURLE_GOT_NOTHING:
    case CURLE_PARTIAL_FILE:
    case CURLE_HTTP2:
    case CURLE_HTTP2_STREAM:
      return true;
    default:
      return false;
  }
}

CURLM* new_multi_handle() {
  static const CURLcode started = curl_global_init(CURL_GLOBAL_DEFAULT);
  CURLM* multi = started == CURLE_OK ? curl_multi_init() : nullptr;
  if (multi == nullptr) throw RoadError("libcurl could not be started");
  // By default it closes idle connections once it has no transfer left.
  curl_multi_setopt(multi, CURLMOPT_MAXCONNECTS, long{HttpClient::kInFlight});
  return multi;
}

}  // namespace

class HttpClient::Transfers {
 public:
  Transfers(std::string server, const RetryPolicy& retries)
      : server_(std::move(server)), retries_(retries) {
    for (HttpTransfer& transfer : transfers_) set_up(transfer, retries);
  }

  /// Takes new requests and sends as many as may be in flight. Returns false if none is left.
  bool refill(const Source& next) {
    // Requests that wait for another attempt go before new ones.
    for (HttpTransfer& transfer : transfers_) {
      if (transfer.request && !transfer.running && may_send()) send(transfer);
    }
    for (HttpTransfer& transfer : transfers_) {
      if (transfer.request || count(&HttpTransfer::request) >= in_flight_) continue;
      transfer.request = next();
      transfer.attempts = transfer.timeouts = transfer.hang_ups = 0;
      if (transfer.request && may_send()) send(transfer);
    }
    return count(&HttpTransfer::request) > 0;
  }

  /// Lets libcurl send and receive, and handles the transfers that end. If none does, it waits a
  /// moment for the network.
  void advance() {
    int left = 0;
    require(curl_multi_perform(multi_.get(), &left));
    bool ended = false;
    while (const CURLMsg* message = curl_multi_info_read(multi_.get(), &left)) {
      const auto has_ended = [message](const HttpTransfer& transfer) {
        return transfer.handle.get() == message->easy_handle;
      };
      finish(*std::ranges::find_if(transfers_, has_ended), message->data.result);
      ended = true;
    }
    constexpr int kWaitMs = 25;
    if (!ended) require(curl_multi_poll(multi_.get(), nullptr, 0, kWaitMs, nullptr));
  }

  void require_time_left() const {
    if (Clock::now() < WaitLimit::current().value_or(WaitLimit::kNever)) return;
    throw OutOfTime(server_ + " is too slow for the time limit; allow more time");
  }

  void abandon() {
    for (HttpTransfer& transfer : transfers_) {
      stop(transfer);
      transfer.request.reset();
    }
  }

 private:
  template <class Member>
  std::ptrdiff_t count(Member member) const {
    return std::ranges::count_if(
        transfers_, [member](const HttpTransfer& transfer) { return bool(transfer.*member); });
  }

  bool may_send() const {
    return count(&HttpTransfer::running) < in_flight_ && Clock::now() >= resume_;
  }

  void require(CURLMcode code) const {
    if (code == CURLM_OK) return;
    throw RoadError(fmt::format("{} could not be asked: {}", server_, curl_multi_strerror(code)));
  }

  void send(HttpTransfer& transfer) {
    transfer.reply = {};
    transfer.error.front() = '\0';
    set_request(transfer, *transfer.request);
    require(curl_multi_add_handle(multi_.get(), transfer.handle.get()));
    transfer.running = true;
    ++transfer.attempts;
  }

  void stop(HttpTransfer& transfer) {
    if (transfer.running) curl_multi_remove_handle(multi_.get(), transfer.handle.get());
    transfer.running = false;
  }

  /// Pauses all requests, not only the one that failed, as the server may be overloaded.
  void pause_after(const HttpTransfer& transfer) {
    curl_off_t asked = 0;
    curl_easy_getinfo(transfer.handle.get(), CURLINFO_RETRY_AFTER, &asked);
    const std::chrono::milliseconds pause = std::max<std::chrono::milliseconds>(
        retries_.first_pause * (1 << (transfer.attempts - 1)),
        std::chrono::seconds(std::clamp<curl_off_t>(asked, 0, 3600)));
    resume_ = std::max(resume_, Clock::now() + std::min(pause, retries_.longest_pause));
    if (transfer.reply.status == kTooManyRequests) in_flight_ = 1;
  }

  void finish(HttpTransfer& transfer, CURLcode result) {
    stop(transfer);
    curl_easy_getinfo(transfer.handle.get(), CURLINFO_RESPONSE_CODE, &transfer.reply.status);
    if (seems_too_long(transfer, result)) {
      std::exchange(transfer.request, std::nullopt)->on_reply({.status = HttpReply::kHungUp});
      return;
    }
    if (result == CURLE_OPERATION_TIMEDOUT) ++transfer.timeouts;
    if (is_transient(result, transfer.reply.status) && transfer.attempts < retries_.attempts &&
        transfer.timeouts < retries_.timeouts) {
      pause_after(transfer);
      return;
    }
    if (result == CURLE_WRITE_ERROR) {
      throw RoadError(fmt::format("{} sent an answer of more than {} MB", server_, kLargestBody));
    }
    if (result != CURLE_OK) {
      throw RoadError(fmt::format(
          "{} gave no answer in {} attempt{}: {}", server_, transfer.attempts,
          transfer.attempts == 1 ? "" : "s",
          transfer.error.front() != '\0' ? transfer.error.data() : curl_easy_strerror(result)));
    }
    const char* location = nullptr;
    curl_easy_getinfo(transfer.handle.get(), CURLINFO_REDIRECT_URL, &location);
    if (location != nullptr) transfer.reply.location = location;
    std::exchange(transfer.request, std::nullopt)->on_reply(transfer.reply);
  }

  std::string server_;
  RetryPolicy retries_;
  std::unique_ptr<CURLM, decltype(&curl_multi_cleanup)> multi_{new_multi_handle(),
                                                               curl_multi_cleanup};
  std::array<HttpTransfer, kInFlight> transfers_;
  int in_flight_ = kInFlight;
  Clock::time_point resume_;
};

HttpClient::HttpClient(std::string server, const RetryPolicy& retries)
    : transfers_(std::make_unique<Transfers>(std::move(server), retries)) {}

HttpClient::~HttpClient() = default;

void HttpClient::run(const Source& next, const std::function<void()>& on_wait) {
  try {
    while (transfers_->refill(next)) {
      if (on_wait) on_wait();
      transfers_->require_time_left();
      transfers_->advance();
    }
  } catch (...) {
    transfers_->abandon();
    throw;
  }
}

}  // namespace parcelate
