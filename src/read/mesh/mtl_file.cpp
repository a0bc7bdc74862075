#include "read/mesh/mtl_file.h"

#include "read/mesh/lines.h"

namespace glint::obj {
namespace {

/// To linear sRGB.
Color from_cie_xyz(Vec3d xyz) {
  const Vec3d rgb{dot(xyz, {3.2406, -1.5372, -0.4986}), dot(xyz, {-0.9689, 1.8758, 0.0415}),
                  dot(xyz, {0.0557, -0.2040, 1.0570})};
  return narrow(max(rgb, Vec3d{}));
}

class MtlReader {
 public:
  MtlReader(std::string_view text, std::uint32_t file, Diagnostics& diagnostics)
      : lines_(text, file), diagnostics_(diagnostics) {}

  void read(MaterialSpecs& specs) {
    MaterialSpec unnamed;
    MaterialSpec* spec = &unnamed;
    while (lines_.next()) {
      const std::string keyword = lower_case(lines_.word());
      if (keyword == "newmtl") {
        spec = &(specs[std::string(unquoted(lines_.rest()))] = {});
      } else if (is_listed(keyword, "tf ni illum")) {
        read_optics(keyword, *spec);
      } else {
        read_statement(keyword, *spec);
      }
    }
  }

 private:
  void read_statement(std::string_view keyword, MaterialSpec& spec) {
    if (keyword == "kd") {
      spec.diffuse = read_color();
    } else if (keyword == "ks") {
      spec.specular = read_color();
    } else if (keyword == "ke") {
      spec.emission = read_color();
    } else if (keyword == "ns") {
      spec.exponent = lines_.number();
    } else if (keyword == "d" || keyword == "tr") {
      (keyword == "d" ? spec.dissolve : spec.transparency) = read_dissolve();
    } else if (keyword == "map_kd" || keyword == "map_d") {
      lines_.has_more();
      const Location where = lines_.location();
      (keyword == "map_d" ? spec.dissolve_map : spec.diffuse_map) =
          parse_map(lines_.rest(), where, diagnostics_);
    } else if (keyword != "map_ka" &&
               (keyword.starts_with("map_") || is_listed(keyword, "bump disp decal norm refl"))) {
      warn(
          fmt::format("{} is ignored: of a material's images, Glint shows map_Kd and map_d", quote(keyword)));
    }
  }

  /// A fault in these has never kept a mesh from being shown.
  void read_optics(std::string_view keyword, MaterialSpec& spec) {
    try {
      if (keyword == "tf") {
        spec.transmittance = read_color();
      } else {
        (keyword == "ni" ? spec.refraction_index : spec.illumination) = lines_.number();
      }
    } catch (const InputError& error) {
      diagnostics_.warn(error.location, fmt::format("{}, so this line is ignored", error.what()));
    }
  }

  bool accept(std::string_view word) {
    return equal_ignoring_case(Lines(lines_).word(), word) && !lines_.word().empty();
  }
  void warn(std::string_view text) { diagnostics_.warn(lines_.location(), text); }

  std::optional<Color> read_color() {
    if (accept("spectral")) {
      warn("a spectral colour is ignored: Glint takes red, green and blue, or xyz");
      return std::nullopt;
    }
    const bool is_xyz = accept("xyz");
    const double first = lines_.number();
    const Vec3d color = lines_.has_more() ? Vec3d{first, lines_.number(), lines_.number()} : all_axes(first);
    return is_xyz ? from_cie_xyz(color) : narrow(color);
  }

  double read_dissolve() {
    if (accept("-halo"))
      warn("'-halo' is ignored, so the material is as clear at its outline as in its middle");
    return lines_.number();
  }

  Lines lines_;
  Diagnostics& diagnostics_;
};

}  // namespace

void parse_mtl(std::string_view bytes, std::uint32_t file, Diagnostics& diagnostics, MaterialSpecs& specs) {
  const DecodedText decoded(bytes);
  MtlReader(decoded.text(), file, diagnostics).read(specs);
}

}  // namespace glint::obj
