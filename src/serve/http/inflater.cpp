#include "serve/http/inflater.hpp"

#define ZLIB_CONST
#include <zlib.h>

#include <array>
#include <new>

#include "serve/refusal.hpp"

namespace parcelate::serve {

Inflater::Inflater() : stream_(std::make_unique<z_stream>()) {
  // With 32 more, zlib tells the two formats apart by their first bytes.
  if (inflateInit2(stream_.get(), MAX_WBITS + 32) != Z_OK) throw std::bad_alloc();
}

Inflater::~Inflater() {
  inflateEnd(stream_.get());
}

void Inflater::add(std::string_view bytes, const std::function<void(std::string_view)>& take) {
  std::array<char, 65536> piece;
  z_stream& stream = *stream_;
  stream.next_in = reinterpret_cast<const Bytef*>(bytes.data());
  stream.avail_in = static_cast<uInt>(bytes.size());
  for (bool has_more = !bytes.empty(); has_more;) {
    // A gzip file may consist of several streams.
    if (is_whole_) inflateReset(&stream);
    stream.next_out = reinterpret_cast<Bytef*>(piece.data());
    stream.avail_out = static_cast<uInt>(piece.size());
    const int result = inflate(&stream, Z_NO_FLUSH);
    if (result != Z_OK && result != Z_STREAM_END && result != Z_BUF_ERROR) {
      throw Refusal(400, "the body is not compressed as its Content-Encoding says");
    }
    is_whole_ = result == Z_STREAM_END;
    const std::size_t count = piece.size() - stream.avail_out;
    if (count > 0) take({piece.data(), count});
    has_more = stream.avail_in > 0 || (stream.avail_out == 0 && !is_whole_);
  }
}

void Inflater::finish() const {
  if (!is_whole_) throw Refusal(400, "the compressed body is cut short");
}

}  // namespace parcelate::serve
