#include "serve/jobs/pieces.hpp"

#include <fmt/core.h>

namespace parcelate::serve {

void keep_pieces(Database& database, PieceTable table, const std::string& owner, const char* name,
                 const WorkFolder& folder) {
  constexpr std::size_t kPieceBytes = 1'000'000;
  if (!folder.has(name)) return;
  const std::string insert = fmt::format("INSERT INTO {} VALUES (?, ?, ?, ?)", table.name);
  const Descriptor file = open_to_read(folder / name);
  for (int piece = 0;; ++piece) {
    const std::string bytes = file.read(kPieceBytes);
    database.run(insert, owner, name, piece, Blob{bytes});
    if (bytes.size() < kPieceBytes) return;
  }
}

bool fetch_pieces(Database& database, PieceTable table, const std::string& owner, const char* name,
                  const WorkFolder& folder) {
  Statement piece =
      database.query(fmt::format("SELECT bytes FROM {} WHERE {} = ? AND name = ? ORDER BY piece",
                                 table.name, table.owner),
                     owner, name);
  Descriptor file;
  while (piece.next()) {
    if (!file) file = open_to_write(folder / name);
    file.write(piece.text(0));
  }
  return static_cast<bool>(file);
}

}  // namespace parcelate::serve
