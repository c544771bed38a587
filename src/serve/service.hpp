#pragma once

#include <atomic>
#include <filesystem>
#include <functional>
#include <optional>
#include <string>
#include <string_view>
#include <vector>

#include "serve/access.hpp"
#include "serve/days/day_routes.hpp"
#include "serve/http/http_server.hpp"
#include "serve/job_routes.hpp"
#include "serve/metrics.hpp"

namespace parcelate::serve {

/// Takes each request to its route, and logs and counts it.
class Service : public Handler {
 public:
  /// `work_folder` must exist, and is for this service alone.
  Service(const Settings& settings, bool is_loopback, std::filesystem::path work_folder);

  BodyRules admit(Request& request) override;
  Response respond(Request& request) override;
  Response refuse(const Request& request, const std::exception& error) override;
  void finished(const Request& request, int status) override;

  /// Refuses new requests, and lets work go on for so many seconds.
  void drain(double seconds);
  /// Ends the searches of requests with their best plans, and gives up jobs and streams.
  void hurry();
  [[nodiscard]] bool runs_jobs() const { return !jobs_.is_idle(); }

 private:
  /// The text is the part of the path that stands for the pattern's `{...}`.
  using Answer = std::function<Response(Request&, const std::string&)>;

  struct Endpoint {
    std::string_view method;
    std::string_view pattern;
    Answer answer;
    bool needs_folder = false;
    /// A limit on the body beside that of `--max-body`.
    std::optional<std::size_t> most_bytes;
  };

  std::vector<Endpoint> endpoints();
  [[nodiscard]] const Endpoint& endpoint_of(Request& request) const;
  [[nodiscard]] std::string methods_of(std::string_view path) const;
  Response as_vroom_express(const Request& request);
  Response metrics();
  [[nodiscard]] Response front_page(const Request& request) const;
  [[nodiscard]] Response features() const;
  [[nodiscard]] Response with_usual_headers(const Request& request, Response response) const;

  const Settings& settings_;
  std::filesystem::path work_folder_;
  Access access_;
  Workers workers_;
  RequestRunner runner_;
  Jobs jobs_;
  JobRoutes job_routes_;
  DayRoutes day_routes_;
  RequestMetrics request_metrics_;
  std::vector<Endpoint> endpoints_ = endpoints();
  std::atomic<bool> drains_ = false;
};

}  // namespace parcelate::serve
