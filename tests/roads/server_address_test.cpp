#include "roads/server_address.hpp"

#include <fmt/core.h>
#include <gmock/gmock.h>

#include "parcelate/error.hpp"

namespace parcelate::test {
namespace {

ServerAddress address_of(std::string_view url) {
  return {url, "the server"};
}

std::string request_to(std::string_view url) {
  return address_of(url).url(
      fmt::format("/table/v1/{}/polyline6(%3FA)", address_of(url).osrm_profile()), "a=1");
}

TEST(ServerAddress, TakesTheUrlAsPeopleWriteIt) {
  for (const char* url : {"http://localhost:5000", "http://localhost:5000/", "localhost:5000",
                          "HTTP://localhost:5000//", "http://localhost:5000/table/v1",
                          "http://localhost:5000/route/v1/driving/", "http://localhost:5000/#top",
                          "http://localhost:5000/route/v1/driving/7,43;8,44?steps=true"}) {
    EXPECT_EQ(request_to(url), "http://localhost:5000/table/v1/driving/polyline6(%3FA)?a=1") << url;
    EXPECT_EQ(address_of(url).shown(), "http://localhost:5000") << url;
  }
}

TEST(ServerAddress, KeepsAPathAndAProfile) {
  EXPECT_EQ(request_to("https://[::1]/my%20maps/"),
            "https://[::1]/my%20maps/table/v1/driving/polyline6(%3FA)?a=1");
  EXPECT_EQ(request_to("https://localhost/v1/osrm/route/v1/bike"),
            "https://localhost/v1/osrm/table/v1/bike/polyline6(%3FA)?a=1");
}

TEST(ServerAddress, SendsSecretsButDoesNotShowThem) {
  const char* url = "https://me:secret@localhost/osrm?key=secret";
  EXPECT_EQ(request_to(url),
            "https://me:secret@localhost/osrm/table/v1/driving/polyline6(%3FA)?a=1&key=secret");
  EXPECT_EQ(address_of(url).shown(), "https://localhost/osrm");
}

TEST(ServerAddress, RefusesAllButHttpAndHttps) {
  for (const char* url : {"", "ftp://localhost", "file:///map.osrm", "http://", "/data/map.osrm",
                          "http://localhost:port", "http://local host"}) {
    EXPECT_THAT([url] { address_of(url); },
                testing::ThrowsMessage<InputError>(testing::HasSubstr("http://localhost:5000")))
        << url;
  }
}

}  // namespace
}  // namespace parcelate::test
