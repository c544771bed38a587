#pragma once

#include <filesystem>
#include <optional>

#include "parcelate/error.hpp"
#include "parcelate/options.hpp"
#include "parcelate/plan.hpp"
#include "parcelate/problem.hpp"

/// Every function here throws `InputError` on bad input. The path "-" is stdin or stdout.
namespace parcelate {

/// Reads a problem, whose format is told by its content. Without `rounding`, the format's usual
/// rule applies.
Problem read(const std::filesystem::path& path, std::optional<Rounding> rounding = std::nullopt);

/// Reads a plan in the `.sol` or JSON layout. It does not check it.
Plan read_plan(const std::filesystem::path& path);

/// Returns a checked plan. Stops that it cannot fit in are listed in `Plan::unserved`.
Plan solve(const Problem& problem, const Options& options = {});

/// Recomputes a plan from scratch and lists every rule that it breaks.
Verdict check(const Problem& problem, const Plan& plan);

/// Runs the first phase of `solve` alone.
Clusters cluster(const Problem& problem, const Options& options = {});

/// Writes a plan, whole or not at all, in the format that the path's ending names.
void write(const Problem& problem, const Plan& plan, const std::filesystem::path& path);

}  // namespace parcelate
