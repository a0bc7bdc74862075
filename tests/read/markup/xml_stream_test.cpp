// Plain elements go past expat, and must read just as they would through it.
#include "read/markup/xml_stream.h"

#include <random>

#include "read/diagnostics.h"
#include "read/markup/plain_element.h"
#include "tests/support/scenes.h"

namespace glint::test {
namespace {

class Log final : public ElementSink {
 public:
  void open(std::string_view name, Location where) override { add("open", name, where); }
  void attribute(std::string_view name, std::string_view value, Location where) override {
    add(name, value, where);
  }
  void begin_text(Location where) override { add("text", "", where); }
  void text(std::string_view piece) override { lines += with_all(std::string(piece), "\r", ""); }
  void close() override { lines += "\nclose"; }

  void add(std::string_view what, std::string_view text, Location where) {
    lines += fmt::format("\n{}:{} {} {}", where.line, where.column, what, text);
  }

  std::string lines;
};

/// All the events, or only the error.
std::string events_of(const std::string& document) {
  MemorySource source(document);
  TextStream text(source);
  Log log;
  try {
    stream_xml(text, log);
  } catch (const InputError& error) {
    log.lines.clear();
    log.add("error", error.what(), error.location);
  }
  return log.lines;
}

/// With a DOCTYPE, expat reads every element.
void expect_same_as_expat(const std::string& content) {
  ASSERT_EQ(events_of("\n<r>" + content + "</r>"), events_of("<!DOCTYPE r>\n<r>" + content + "</r>"))
      << content.substr(0, 400);
}

const std::string kEntries =
    "<a i=\"1\" j=\"x>y\"><b>1 2</b>\r\n\t<c/></a> <a><b>\n3</b>t<b k=\"\" /></a>\n<d><e><f><g/></f></e></d>";

TEST(PlainElement, TakesOneWholeElementAndTheSpaceBeforeIt) {
  PlainElement plain;
  ASSERT_TRUE(plain.scan("\n <a i=\"1\">\n<b>2</b></a><c/>", {0, 7, 5}));
  EXPECT_EQ(plain.size(), 24);
  EXPECT_EQ(plain.end(), (Location{0, 9, 13}));
  for (const char* text :
       {"<a>", "<a></b>", "<a>&lt;</a>", "<a i=\"1\" i=\"2\"/>", "x<a/>", "<1/>", "</a>"}) {
    EXPECT_FALSE(plain.scan(text, {})) << text;
  }
}

TEST(XmlStream, ChangedElementsReadAsExpatReadsThem) {
  const std::vector<std::string> pieces{"<",
                                        ">",
                                        "/",
                                        "\"",
                                        "'",
                                        "=",
                                        " ",
                                        "\n",
                                        "\r",
                                        "\t",
                                        "é",
                                        "\x01",
                                        "&amp;",
                                        "&",
                                        "]]>",
                                        "<![CDATA[<z/>",
                                        "1",
                                        ":",
                                        "<z/>",
                                        "<?p ><z/>?>",
                                        "<!-- <z/> -->",
                                        " i=\"2\"",
                                        "</a>",
                                        ""};
  std::mt19937 random(1);  // NOLINT(cert-msc32-c, cert-msc51-cpp)
  for (int trial = 0; trial < 3000; ++trial) {
    std::string content = kEntries;
    for (int change = 0; change <= trial % 3; ++change) {
      content.replace(random() % content.size(), random() % 2, pieces[random() % pieces.size()]);
    }
    ASSERT_NO_FATAL_FAILURE(expect_same_as_expat(content));
  }
}

TEST(XmlStream, ElementsInsideCdataAreText) { expect_same_as_expat("<![CDATA[> <a>1</a> ]]><a>2</a>"); }

TEST(XmlStream, PlacesStayTrueAcrossThePiecesOfALongFile) {
  expect_same_as_expat(repeated(kEntries + "<!-- c -->", 3000) + "<v>" + repeated("1 2 3\n", 900) +
                       "</v><a/>");
  expect_same_as_expat(repeated(kEntries, 3000) + "<a></b>");
}

TEST(XmlStream, ADoctypesDefaultAttributesApply) {
  EXPECT_THAT(events_of("<!DOCTYPE r [<!ATTLIST a i CDATA 'seven'>]><r><a/></r>"), HasSubstr("i seven"));
}

}  // namespace
}  // namespace glint::test
