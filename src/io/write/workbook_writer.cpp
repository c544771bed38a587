#include "io/write/workbook_writer.hpp"

#include <fmt/core.h>
#include <unistd.h>

#include <array>
#include <cerrno>
#include <cstdlib>
#include <fstream>
#include <system_error>
#include <utility>

#include "base/clean_text.hpp"
#include "base/utf8.hpp"
#include "parcelate/error.hpp"

namespace parcelate {
namespace {

/// Whether a reader would take the start of the text for an escape. Excel reads "_x0041_" as "A",
/// and LibreOffice does so with "_x41_" too.
bool starts_like_escape(std::string_view text) {
  constexpr std::size_t kLongest = 7;
  if (!text.starts_with("_x")) return false;
  const std::size_t end = text.substr(0, kLongest).find_first_not_of("0123456789abcdefABCDEF", 2);
  return end > 2 && end != std::string_view::npos && text[end] == '_';
}

/// The library takes such text for its own markup, and would copy it into the XML as it is.
bool looks_like_markup(std::string_view text) {
  return text.starts_with("<r>") && text.ends_with("</r>");
}

/// Text that a spreadsheet shows as it was given, or as much of it as a cell holds.
std::string excel_text(std::string_view given) {
  constexpr std::size_t kMostUnits = 32'767;  // of UTF-16
  // Runs of rich text suit more readers than an escape, but their XML must fit in a cell too.
  constexpr std::size_t kLongestInRuns = 4000;
  const std::string clean = clean_text(given);
  const bool escapes_bracket = clean.size() > kLongestInRuns && looks_like_markup(clean);
  std::string text = escapes_bracket ? "_x003C_" : "";
  std::size_t units = text.size();
  std::size_t before_ellipsis = 0;
  for (auto rest = std::string_view(clean).substr(escapes_bracket ? 1 : 0); !rest.empty();) {
    const std::size_t bytes = first_code_point(rest).bytes;
    const bool is_escaped = starts_like_escape(rest);
    const std::string_view piece = is_escaped ? "_x005F_" : rest.substr(0, bytes);
    units += is_escaped ? piece.size() : 1 + bytes / 4;
    if (units > kMostUnits) return text.substr(0, before_ellipsis) + "\u2026";
    text += piece;
    if (units < kMostUnits) before_ellipsis = text.size();
    rest.remove_prefix(bytes);
  }
  return text;
}

void apply_look(lxw_format* format, CellStyle::Look look) {
  using Look = CellStyle::Look;
  if (look == Look::title || look == Look::header || look == Look::strong) format_set_bold(format);
  if (look == Look::title) format_set_font_size(format, 16);
  if (look == Look::title || look == Look::note) return;

  format_set_text_wrap(format);
  format_set_align(format, LXW_ALIGN_VERTICAL_TOP);
  format_set_bottom(format, LXW_BORDER_THIN);
  format_set_bottom_color(format, 0xD5DAE1);
  if (look == Look::header) format_set_font_color(format, 0xFFFFFF);
  if (look == Look::header) format_set_bg_color(format, 0x24405F);
  if (look == Look::strong) format_set_bg_color(format, 0xE3ECF6);
  if (look == Look::faint) format_set_italic(format);
  if (look == Look::faint) format_set_font_color(format, 0x596573);
  if (look == Look::broken) format_set_font_color(format, 0x9C1C12);
  if (look == Look::broken) format_set_bg_color(format, 0xFCE4E1);
  if (look == Look::link) format_set_font_color(format, 0x1F5FBF);
  if (look == Look::link) format_set_underline(format, LXW_UNDERLINE_SINGLE);
}

}  // namespace

WorkbookWriter::WorkbookWriter(std::string name) : name_(std::move(name)) {
  std::error_code error;
  folder_ = std::filesystem::temp_directory_path(error);
  if (error) fail("no folder for temporary files: " + error.message());
  temporary_ = folder_ + "/parcelate-XXXXXX";
  descriptor_ = ::mkstemp(temporary_.data());
  if (descriptor_ < 0) fail(folder_ + ": " + std::generic_category().message(errno));
  // Without its name, the file goes with the process, however that ends.
  if (const std::filesystem::path nameless = path_of_descriptor(descriptor_); !nameless.empty()) {
    ::unlink(std::exchange(temporary_, nameless).c_str());
    is_nameless_ = true;
  }

  lxw_workbook_options options{.constant_memory = LXW_TRUE, .tmpdir = folder_.data()};
  workbook_ = workbook_new_opt(temporary_.c_str(), &options);
  // The library prints numbers with printf, which a caller's locale could give decimal commas.
  plain_locale_ = ::newlocale(LC_ALL_MASK, "C", nullptr);
  callers_locale_ = ::uselocale(plain_locale_);
  errno = 0;
}

WorkbookWriter::~WorkbookWriter() {
  // Only closing releases the sheets' temporary files.
  if (workbook_ != nullptr) workbook_close(workbook_);
  if (!is_nameless_) ::unlink(temporary_.c_str());
  ::close(descriptor_);
  ::uselocale(callers_locale_);
  if (plain_locale_ != nullptr) ::freelocale(plain_locale_);
}

lxw_worksheet* WorkbookWriter::add_sheet(const std::string& name) {
  if (workbook_ == nullptr) require(LXW_ERROR_CREATING_TMPFILE);
  // Other formats allow names that Excel does not. Such a tab is numbered instead.
  const bool is_allowed = workbook_validate_sheet_name(workbook_, name.c_str()) == LXW_NO_ERROR;
  sheet_ = workbook_add_worksheet(workbook_, is_allowed ? name.c_str() : nullptr);
  if (sheet_ == nullptr) require(LXW_ERROR_CREATING_TMPFILE);
  links_in_sheet_ = 0;
  constexpr std::uint8_t kA4 = 9;
  worksheet_set_paper(sheet_, kA4);
  worksheet_set_landscape(sheet_);
  worksheet_set_margins(sheet_, 0.4, 0.4, 0.5, 0.7);
  worksheet_fit_to_pages(sheet_, 1, 0);
  worksheet_gridlines(sheet_, LXW_HIDE_ALL_GRIDLINES);
  require(worksheet_set_footer(sheet_, "&L&A&RPage &P of &N"));
  return sheet_;
}

void WorkbookWriter::write(int row, int column, std::string_view text, const CellStyle& style) {
  const auto place = static_cast<lxw_col_t>(column);
  std::string shown = excel_text(text);
  if (!looks_like_markup(shown)) {
    require(worksheet_write_string(sheet_, row, place, shown.c_str(), format_of(style)));
    return;
  }
  // In two runs, the text no longer looks so.
  std::string bracket = "<";
  lxw_rich_string_tuple head{.string = bracket.data()};
  lxw_rich_string_tuple tail{.string = &shown[1]};
  std::array<lxw_rich_string_tuple*, 3> pieces{&head, &tail, nullptr};
  require(worksheet_write_rich_string(sheet_, row, place, pieces.data(), format_of(style)));
}

void WorkbookWriter::write(int row, int column, double number, const CellStyle& style) {
  require(worksheet_write_number(sheet_, row, static_cast<lxw_col_t>(column), number,
                                 format_of(style)));
}

void WorkbookWriter::write_link(int row, int column, const std::string& address,
                                const std::string& label) {
  constexpr int kMostLinks = 65'530;
  if (++links_in_sheet_ > kMostLinks) return write(row, column, address, {CellStyle::Look::note});
  require(worksheet_write_url_opt(sheet_, row, static_cast<lxw_col_t>(column), address.c_str(),
                                  format_of({CellStyle::Look::link}), label.c_str(), nullptr));
}

void WorkbookWriter::copy_to(OutputFile& out) {
  require(workbook_close(std::exchange(workbook_, nullptr)));
  std::ifstream file(temporary_, std::ios::binary);
  std::string block(std::size_t{1} << 16U, '\0');
  while (file.read(block.data(), std::ssize(block)).gcount() > 0) {
    out.print(std::string_view(block).substr(0, file.gcount()));
  }
  if (!file.eof()) fail(temporary_ + " cannot be read back");
}

lxw_format* WorkbookWriter::format_of(const CellStyle& style) {
  lxw_format*& format = formats_[style];
  if (format != nullptr) return format;
  format = workbook_add_format(workbook_);
  if (format == nullptr) require(LXW_ERROR_MEMORY_MALLOC_FAILED);
  apply_look(format, style.look);
  format_set_align(format, style.right ? LXW_ALIGN_RIGHT : LXW_ALIGN_LEFT);
  // Text must not touch the number to its left.
  if (!style.right && style.look != CellStyle::Look::title) format_set_indent(format, 1);
  if (!style.number_format.empty()) format_set_num_format(format, style.number_format.c_str());
  return format;
}

void WorkbookWriter::require(lxw_error result) const {
  // The library ignores failed writes to its temporary files, and would pack what is left of them.
  if (errno == ENOSPC || errno == EDQUOT || errno == EFBIG || errno == EIO) {
    fail(folder_ + ": " + std::generic_category().message(errno));
  }
  if (result != LXW_NO_ERROR) fail(lxw_strerror(result));
}

void WorkbookWriter::fail(const std::string& reason) const {
  throw InputError(fmt::format("{}: cannot write the file: {}", name_, reason));
}

}  // namespace parcelate
