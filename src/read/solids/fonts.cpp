#include "read/solids/fonts.h"

#include <fmt/format.h>
#include <freetype/freetype.h>
#include <freetype/ftoutln.h>

#include "base/failure.h"
#include "base/shared_library.h"

namespace glint {
namespace {

struct FreeType {
  SharedLibrary library{"FreeType", "libfreetype.so.6"};
  GLINT_IMPORT(FT_Done_FreeType);
  GLINT_IMPORT(FT_Get_Char_Index);
  GLINT_IMPORT(FT_Get_Kerning);
  GLINT_IMPORT(FT_Init_FreeType);
  GLINT_IMPORT(FT_Load_Glyph);
  GLINT_IMPORT(FT_New_Memory_Face);
  GLINT_IMPORT(FT_Outline_Decompose);
  GLINT_IMPORT(FT_Set_Charmap);
};

const FreeType& freetype() {
  static const FreeType loaded;
  return loaded;
}

void check_freetype(FT_Error error, std::string_view fault) {
  if (error != 0) throw Failure(fmt::format("{} (FreeType's error {})", fault, error));
}

/// Collects what FT_Outline_Decompose() draws.
class Pen {
 public:
  static std::vector<Contour> trace(FT_Outline& outline, double units_per_em) {
    // The points that TrueType leaves out lie at half units, which FreeType would round.
    constexpr int kShift = 1;
    constexpr FT_Outline_Funcs kStrokes{move, line, conic, cubic, kShift, 0};
    Pen pen;
    pen.scale_ = 1 / (units_per_em * (1 << kShift));
    // With room for every stroke, nothing is thrown through the library.
    pen.curves_.reserve(outline.n_points + outline.n_contours);
    pen.starts_.reserve(outline.n_contours + 1);
    check_freetype(freetype().FT_Outline_Decompose(&outline, &kStrokes, &pen),
                   "a letter's outline is broken");
    pen.starts_.push_back(std::ssize(pen.curves_));
    std::vector<Contour> contours;
    for (std::size_t i = 1; i < pen.starts_.size(); ++i)
      contours.emplace_back(pen.curves_.begin() + pen.starts_[i - 1], pen.curves_.begin() + pen.starts_[i]);
    return contours;
  }

 private:
  static Pen& of(void* pen) { return *static_cast<Pen*>(pen); }
  [[nodiscard]] Vec3d at(const FT_Vector* point) const {
    return Vec3d{static_cast<double>(point->x), static_cast<double>(point->y), 0} * scale_;
  }

  int draw(const SpaceCurve& curve) {
    curves_.push_back(curve);
    here_ = curve.end;
    return 0;
  }

  static int move(const FT_Vector* to, void* self) {
    of(self).starts_.push_back(std::ssize(of(self).curves_));
    of(self).here_ = of(self).at(to);
    return 0;
  }
  static int line(const FT_Vector* to, void* self) {
    return of(self).draw({of(self).here_, of(self).at(to)});
  }
  static int conic(const FT_Vector* control, const FT_Vector* to, void* self) {
    Pen& pen = of(self);
    return pen.draw({pen.here_, pen.at(to), (pen.at(control) * 2 - pen.here_ - pen.at(to)) / 4});
  }
  static int cubic(const FT_Vector* first, const FT_Vector* second, const FT_Vector* to, void* self) {
    Pen& pen = of(self);
    return pen.draw(SpaceCurve::bezier({pen.here_, pen.at(first), pen.at(second), pen.at(to)}));
  }

  std::vector<SpaceCurve> curves_;
  std::vector<std::ptrdiff_t> starts_;  ///< Of the contours.
  Vec3d here_{};
  double scale_ = 1;
};

}  // namespace

struct Font::Face {
  BulkArray<char> bytes;
  std::unique_ptr<FT_LibraryRec_, decltype(&FT_Done_FreeType)> library{nullptr, freetype().FT_Done_FreeType};
  FT_Face face = nullptr;  ///< The library owns it.

  [[nodiscard]] double ems(FT_Pos units) const { return static_cast<double>(units) / face->units_per_EM; }
};

Font::Font(BulkArray<char> bytes) : face_(std::make_unique<Face>()) {
  face_->bytes = std::move(bytes);
  FT_Library library = nullptr;
  check_freetype(freetype().FT_Init_FreeType(&library), "FreeType cannot start");
  face_->library.reset(library);
  FT_Face& face = face_->face;
  check_freetype(freetype().FT_New_Memory_Face(library, reinterpret_cast<const FT_Byte*>(face_->bytes.data()),
                                               std::ssize(face_->bytes), 0, &face),
                 "it is no font, or is broken");
  if (!FT_IS_SCALABLE(face) || face->units_per_EM == 0) throw Failure("it has no outlines");
  if (face->num_charmaps == 0) throw Failure("it does not say which character each outline is");
  if (face->charmap == nullptr) freetype().FT_Set_Charmap(face, face->charmaps[0]);
}

Font::~Font() = default;

const Glyph& Font::glyph(char32_t character) {
  if (const auto known = glyphs_.find(character); known != glyphs_.end()) return known->second;
  // A font of symbols keeps its characters here.
  constexpr char32_t kPrivateUse = 0xF000;
  FT_Face face = face_->face;
  unsigned number = freetype().FT_Get_Char_Index(face, character);
  if (number == 0) number = freetype().FT_Get_Char_Index(face, kPrivateUse + character);
  check_freetype(freetype().FT_Load_Glyph(face, number, FT_LOAD_NO_SCALE), "a letter is broken");
  const FT_Glyph_Metrics& metrics = face->glyph->metrics;
  return glyphs_[character] = {number, make_outline(Pen::trace(face->glyph->outline, face->units_per_EM)),
                               face_->ems(metrics.horiBearingX), face_->ems(metrics.horiAdvance)};
}

double Font::kerning(const Glyph& first, const Glyph& second) const {
  FT_Vector shift{};
  freetype().FT_Get_Kerning(face_->face, first.number, second.number, FT_KERNING_UNSCALED, &shift);
  return face_->ems(shift.x);
}

}  // namespace glint
