#pragma once

#include <string>
#include <string_view>

#include "serve/files.hpp"
#include "serve/jobs/database.hpp"

/// Files are kept in pieces, so that none is ever in memory whole.
namespace parcelate::serve {

/// A table of pieces, and its column that names their owner.
struct PieceTable {
  std::string_view name;
  std::string_view owner;
};

/// Adds the folder's file of this name, if it has one.
void keep_pieces(Database& database, PieceTable table, const std::string& owner, const char* name,
                 const WorkFolder& folder);
/// Copies a file into the folder. False if the owner has none of that name.
bool fetch_pieces(Database& database, PieceTable table, const std::string& owner, const char* name,
                  const WorkFolder& folder);

}  // namespace parcelate::serve
