#include "roads/http_client.hpp"

#include <gmock/gmock.h>

#include <cstdlib>

#include "town.hpp"

namespace parcelate::test {
namespace {

using namespace std::chrono_literals;

std::vector<HttpReply> get_times(HttpClient& client, const std::string& url, int times,
                                 const std::function<void()>& on_wait = {}) {
  std::vector<HttpReply> replies;
  const auto next = [&]() -> std::optional<HttpRequest> {
    if (times == 0) return std::nullopt;
    --times;
    return HttpRequest{url, [&replies](const HttpReply& reply) { replies.push_back(reply); }};
  };
  client.run(next, on_wait);
  return replies;
}

HttpReply get_once(const std::string& url, const RetryPolicy& retries = kNoPauses) {
  HttpClient client("the server", retries);
  return get_times(client, url, 1).at(0);
}

/// Repeats the last response for ever.
LocalServer::Handler in_turn(std::vector<Response> responses) {
  return [responses = std::move(responses), turn = std::size_t{0}](const std::string&) mutable {
    return responses[std::min(turn++, responses.size() - 1)];
  };
}

TEST(HttpClient, KeepsAFewConnectionsAcrossRuns) {
  const LocalServer server(in_turn({response(200, "fine")}));
  HttpClient client("the server", kNoPauses);
  for (int run = 0; run < 5; ++run) EXPECT_EQ(get_times(client, server.url(), 20).size(), 20);
  EXPECT_EQ(server.requests(), 100);
  EXPECT_THAT(server.connections(), testing::AllOf(testing::Gt(1), testing::Le(4)));
}

TEST(HttpClient, OutlastsPassingFaults) {
  const Response cut_short{"HTTP/1.1 200 OK\r\nContent-Length: 99\r\n\r\nhalf", true};
  const LocalServer server(in_turn({{.hang_up = true},
                                    cut_short,
                                    response(503, "busy"),
                                    response(429, "", "Retry-After: 99999999999999999\r\n"),
                                    response(200, "fine")}));
  EXPECT_EQ(get_once(server.url()).body, "fine");
  EXPECT_EQ(server.requests(), 5);
}

TEST(HttpClient, GivesUpAfterFiveAttempts) {
  const LocalServer busy(in_turn({response(502, "")}));
  EXPECT_EQ(get_once(busy.url()).status, 502);
  EXPECT_EQ(busy.requests(), 5);

  const LocalServer rude(in_turn({{.hang_up = true}}));
  EXPECT_THAT([&] { get_once(rude.url()); }, fails_with("the server gave no answer in 5 attempts"));
}

TEST(HttpClient, DoesNotRepeatARefusedRequest) {
  const LocalServer server(in_turn({response(403, "")}));
  EXPECT_EQ(get_once(server.url()).status, 403);
  EXPECT_EQ(server.requests(), 1);
}

TEST(HttpClient, RefusesAnAnswerOfMoreThan64Megabytes) {
  const LocalServer server(
      [](const std::string&) { return response(200, std::string((64 << 20) + 1, ' ')); });
  EXPECT_THAT([&] { get_once(server.url()); }, fails_with("an answer of more than 64 MB"));
  EXPECT_EQ(server.requests(), 1);
}

TEST(HttpClient, GivesUpAfterTwoTimeOuts) {
  const LocalServer silent(in_turn({{}}));
  EXPECT_THAT([&] { get_once(silent.url(), {.reply_timeout = 30ms, .first_pause = {}}); },
              fails_with("no answer in 2 attempts"));
}

TEST(HttpClient, WaitsAsAskedAndCanBeStoppedMeanwhile) {
  const LocalServer server(
      in_turn({response(429, "", "Retry-After: 3000\r\n"), response(200, "")}));
  HttpClient client("the server", {.first_pause = {}, .longest_pause = 1h});
  int waits = 0;
  const auto stop_soon = [&] {
    if (server.requests() > 0 && ++waits == 8) throw RoadError("enough");
  };
  EXPECT_THAT([&] { get_times(client, server.url(), 1, stop_soon); }, fails_with("enough"));
  EXPECT_EQ(server.requests(), 1);
}

TEST(HttpClient, ContactsNeitherARedirectsTargetNorAProxy) {
  const LocalServer other(in_turn({response(200, "")}));
  const LocalServer named(in_turn({response(302, "", "Location: " + other.url() + "/x\r\n")}));
  ::setenv("http_proxy", other.url().c_str(), 1);
  ::unsetenv("no_proxy");
  ::unsetenv("NO_PROXY");
  EXPECT_EQ(get_once(named.url()).location, other.url() + "/x");
  ::unsetenv("http_proxy");
  EXPECT_EQ(other.connections(), 0);
}

}  // namespace
}  // namespace parcelate::test
