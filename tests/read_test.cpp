// The reader: notations, encodings and limits.
#include "rgbound/translate/read.h"

#include <gtest/gtest.h>

#include <fstream>
#include <random>

#include "rgbound/read/detail/own_format.h"
#include "rgbound/read/limits.h"
#include "rgbound/write/write.h"

namespace rgbound {
namespace {

using namespace std::string_literals;

std::vector<std::string> split(const std::string& text, const std::string& separator) {
    std::vector<std::string> parts;
    std::size_t begin = 0;
    for (std::size_t end = 0; (end = text.find(separator, begin)) != std::string::npos;
         begin = end + separator.size()) {
        parts.push_back(text.substr(begin, end - begin));
    }
    parts.push_back(text.substr(begin));
    return parts;
}

std::string replaced(const std::string& text, const std::string& old_text, const std::string& new_text) {
    std::string result;
    for (const std::string& part : split(text, old_text)) result.append(part).append(new_text);
    return result.substr(0, result.size() - new_text.size());
}

/// The file as it was understood, or the message that refuses it.
std::string understood(const std::string& bytes, const std::string& name = "f") {
    try {
        return to_text(read_document(bytes, name));
    } catch (const InputError& error) {
        return "refused "s + error.what();
    }
}

void expect_refusal(const std::string& bytes, const std::vector<std::string>& fragments) {
    const std::string result = understood(bytes).substr(0, 1000);
    EXPECT_TRUE(result.starts_with("refused f:")) << result;
    for (const std::string& fragment : fragments) EXPECT_NE(result.find(fragment), std::string::npos) << result;
}

/// "x0", "x1", … with the separator between.
std::string numbered(const std::string& before, std::size_t count, const std::string& after,
                     const std::string& separator) {
    std::string text;
    for (std::size_t i = 0; i < count; ++i)
        text.append(i == 0 ? "" : separator).append(before).append(std::to_string(i)).append(after);
    return text;
}

std::string wide(std::u16string_view text, bool big_endian) {
    std::string bytes;
    for (const char16_t unit : text) {
        bytes += static_cast<char>(big_endian ? unit >> 8U : unit);
        bytes += static_cast<char>(big_endian ? unit : unit >> 8U);
    }
    return bytes;
}

/// The lines of a table, with their line ends put in.
std::vector<std::string> cases_of(const std::string& name) {
    const char* const source = std::getenv("RGBOUND_SOURCE");
    std::ifstream table((source == nullptr ? "."s : source) + "/tests/" + name);
    std::vector<std::string> cases;
    for (std::string line; std::getline(table, line);) {
        if (!line.empty() && line[0] != '#') cases.push_back(replaced(line, "⏎", "\n"));
    }
    return cases;
}

TEST(Read, EachCaseOfTheTable) {
    const std::vector<std::string> cases = cases_of("notations.txt");
    for (const std::string& line : cases) {
        SCOPED_TRACE(line);
        if (const auto sides = split(line, " ==> "); sides.size() == 2) {
            const std::string expected = replaced(sides[1], " ; ", "\n") + "\n";
            EXPECT_EQ(understood(sides[0]), expected);
            EXPECT_EQ(understood(expected), expected);
        } else {
            expect_refusal(split(line, " =/> ").at(0), split(split(line, " =/> ").at(1), " | "));
        }
    }
    EXPECT_GT(cases.size(), 150U);
}

/// As a reader that overlooks the fault would hand it over: the source is `by VARIABLE` or `of VARIABLE`.
io::ParsedFile with_a_stray_variable(io::Source& source, const Ring* /*defaults*/) {
    const std::string_view all = source.text();
    const std::string variable(all.substr(3));
    io::ParsedFile file{.declarations = {.ranking = {{{"u"}}}, .derivations = {"x", "y"}}};
    if (all.starts_with("of")) {
        note_dependence(source, file, {"u", {variable}, all});
    } else {
        const io::Expression u = file.tree.name("u", all);
        file.formulas.push_back({file.tree.add({io::Operation::differentiate, all, variable, 1}, {u}), all});
    }
    return file;
}

TEST(Read, NoLanguageCanDifferentiateByWhatIsNotIndependent) {
    const auto result = [](const char* text) -> std::string {
        try {
            return to_text(document_of(text, io::Source(text, "f"), with_a_stray_variable, Language::dsys, nullptr));
        } catch (const InputError& error) {
            return error.cause();
        }
    };
    EXPECT_EQ(result("by y"), "ranking: u\nindependent: x, y\nu[y] = 0\n");
    EXPECT_EQ(result("of x"), result("by y"));
    EXPECT_EQ(result("by "), "this derivative does not name its variable: differentiate by one of x, y");
    EXPECT_EQ(result("by u"), "`u` is no independent variable: differentiate by one of x, y");
    EXPECT_EQ(result("of z"), "`z` in `of z` is no independent variable");
}

/// What is expected is written in our own format.
TEST(Read, EachCaseOfEachLanguage) {
    for (const Language language : all_languages) {
        const std::string name(language_name(language));
        for (const std::string& line : cases_of("languages/" + name + ".txt")) {
            SCOPED_TRACE(line);
            if (const auto sides = split(line, " ==> "); sides.size() == 2) {
                const std::string expected = understood(replaced(sides[1], " ; ", "\n"), "f.dsys");
                ASSERT_FALSE(expected.starts_with("refused")) << expected;
                EXPECT_EQ(understood(sides[0]), expected);
                if (understood(sides[0]) != expected) continue;
                EXPECT_EQ(language_name(read_document(sides[0], "f").language), name);
            } else if (const auto noted = split(line, " ~~> "); noted.size() == 2) {
                const std::string remarks = testing::PrintToString(read_document(noted[0], "f").remarks);
                EXPECT_NE(remarks.find(noted[1]), std::string::npos) << remarks;
            } else {
                expect_refusal(split(line, " =/> ").at(0), split(split(line, " =/> ").at(1), " | "));
            }
        }
    }
}

TEST(Read, EachBlockOrderSortsDerivativesAsBladDoes) {
    const std::vector<std::string> cases = cases_of("block_orders.txt");
    ASSERT_EQ(cases.size(), block_order_names.size());
    for (const std::string& line : cases) {
        const auto sides = split(line, ": ");
        const System system = read_document("independent: x, y, z\nranking: " + sides.at(0) + "(u, v)\n" +
                                                replaced(sides.at(1), " ", " = 0\n") + " = 0\n",
                                            "f")
                                  .system;
        ASSERT_EQ(system.equations.size(), 40U);
        for (std::size_t i = 1; i < system.equations.size(); ++i)
            EXPECT_GT(system.equations[i - 1].main_variable(), system.equations[i].main_variable()) << sides[0] << i;
    }
}

/// The input of a case, cut into words and other characters. A space stays with what follows it.
std::vector<std::string> pieces_of(const std::string& line) {
    const std::string input = line.substr(0, std::min({line.find(" ==> "), line.find(" =/> "), line.find(" ~~> ")}));
    std::vector<std::string> pieces;
    unsigned char last = 0;
    for (const unsigned char c : input) {
        const bool goes_on =
            last == ' ' || (c & 0xc0U) == 0x80 || (std::isalpha(c) != 0 && (std::isalpha(last) != 0 || last == '\\'));
        if (!goes_on) pieces.emplace_back();
        pieces.back() += static_cast<char>(last = c);
    }
    return pieces;
}

/// With one piece left out, put in or replaced, or with its end cut off. New pieces come from the other text.
std::string mistyped(std::vector<std::string> pieces, const std::vector<std::string>& other, std::mt19937& random) {
    const std::size_t at = random() % pieces.size();
    const std::string& stray = other[random() % other.size()];
    const auto slip = random() % 8;
    pieces[at] = slip < 3 ? stray : slip < 5 ? stray + pieces[at] : "";
    if (slip == 7) pieces.resize(at);
    std::string text;
    for (const std::string& piece : pieces) text += piece;
    return text;
}

TEST(Read, AMistypedCaseIsRefusedWithAPlaceOrReadsBack) {
    for (const Language language : all_languages) {
        std::vector<std::vector<std::string>> cases;
        for (const std::string& line : cases_of("languages/" + std::string(language_name(language)) + ".txt"))
            cases.push_back(pieces_of(line));
        if (language == Language::dsys)
            std::ranges::transform(cases_of("notations.txt"), std::back_inserter(cases), pieces_of);
        std::mt19937 random(1);
        std::size_t accepted = 0;
        for (std::size_t i = 0; i < 15 * cases.size(); ++i) {
            const auto& other = cases[random() % cases.size()];
            const std::string text = mistyped(cases[i % cases.size()], other, random);
            try {
                const std::string printed = to_text(read_document(text, "f", {.language = language}));
                ++accepted;
                if (!printed.empty()) {
                    EXPECT_EQ(understood(printed, "f.dsys"), printed) << text;
                }
            } catch (const InputError& error) {
                EXPECT_GE(error.line(), 1U) << text;
                EXPECT_LE(error.line(), split(text, "\n").size()) << text;
            } catch (const std::exception& error) {
                ADD_FAILURE() << error.what() << " in " << text;
            }
        }
        EXPECT_GT(accepted, cases.size()) << language_name(language);
    }
}

TEST(Read, TheLanguageIsTheOneGivenElseThatOfTheExtensionElseThatOfTheText) {
    const std::string text = "diff(y(t), t) - k*y(t)";
    EXPECT_EQ(read_document(text, "f").language, Language::maple);
    EXPECT_EQ(read_document(text, "f.txt").language, Language::maple);
    EXPECT_EQ(read_document(text, "f.PY").language, Language::sympy);
    EXPECT_EQ(read_document(text, "f.dsys").system.ring.unknown_count(), 2U);
    EXPECT_EQ(read_document(text, "f.py", {.language = Language::dsys}).language, Language::dsys);
    EXPECT_EQ(read_document("parameters: k\n" + text, "f.mpl").language, Language::dsys);
    EXPECT_EQ(read_document("# from sympy import *\ny' = y", "f").language, Language::dsys);
    EXPECT_THROW(read_document("y' = y", "f", {.language = Language::maple}), InputError);
    for (const Language language : all_languages) EXPECT_EQ(find_language(language_name(language)), language);
    EXPECT_EQ(find_language("Python"), Language::sympy);
    EXPECT_EQ(find_language("fortran"), std::nullopt);
}

TEST(Read, WhatIsPrintedReadsBack) {
    const std::string headers =
        "ranking: x_1, I >> D+1, α, equations, lambda\nconstants: gamma, E, Pi\nparameters: N\n";
    for (const std::string& text :
         {headers + "x_1' = gamma*I^2*D^(4) - N*α/lambda + E*Pi*t*equations\nimplies: I'\ndoes not imply: N",
          headers + "independent: s\ncomponent:\n I = s\n N != 0\ncomponent:", headers + "inconsistent",
          "ranking: y, t\nkeep: y\ny' = t"s, "ranking: y"s}) {
        for (const Format format : {Format::maple, Format::sympy, Format::mathematica, Format::latex}) {
            const std::string printed = write(read_document(text, "f"), {.format = format});
            EXPECT_EQ(understood(printed), understood(text)) << printed;
        }
    }
}

TEST(Read, NamedSubexpressionsStayWithinTheLimits) {
    struct Script {
        std::string start, assigns, y, open, close, power, end;
    };
    for (const Script& s : {Script{"", " := ", "y(t)", "[", "]", "^", "eq := diff(y(t), t) = "},
                            Script{"y = Function('y')\n", " = ", "y(t)", "[", "]", "**", "eq = y(t).diff(t) - "},
                            Script{"", " = ", "y[t]", "{", "}", "^", "eq = y'[t] == "},
                            Script{"@variables y(t)\n", " = ", "y", "[", "]", "^", "eq = D(y) ~ "}}) {
        const auto chain = [&](int length, const std::string& step) {
            std::string text = s.start + "a0" + s.assigns + s.y + ";\n";
            for (int i = 1; i <= length; ++i) {
                text += "a" + std::to_string(i) + s.assigns + replaced(step, "#", "a" + std::to_string(i - 1)) + ";\n";
            }
            return text + s.end + "a" + std::to_string(length) + ";";
        };
        EXPECT_EQ(understood(chain(10, "# + #")), "ranking: y\ny' - 1024*y = 0\n");
        EXPECT_EQ(understood(chain(1100, "# + 1")), "ranking: y\ny' - y - 1100 = 0\n");
        expect_refusal(chain(100, "# + #"), {"written out", "2,000,000"});
        expect_refusal(chain(3, "#" + s.power + "50"), {"degree"});
        expect_refusal(chain(100, s.open + "#, #" + s.close), {"written out"});
        expect_refusal(chain(1100, s.open + "#" + s.close), {"above the limit"});
        const std::string equation = s.start + s.end;
        EXPECT_EQ(understood(equation + std::string(900, '(') + s.y + std::string(900, ')')),
                  "ranking: y\ny' - y = 0\n");
        expect_refusal(equation + std::string(100'000, '('), {"nesting"});
        expect_refusal(equation + numbered("- ", 5000, "", "*("), {"nesting"});
        expect_refusal(equation + replaced(std::string(5000, '-'), "-", "- ") + s.y, {"nesting"});
        expect_refusal(equation + numbered("c", limits::names + 1, "", " + "), {"number of constants"});
        expect_refusal(equation + std::string(limits::name_bytes + 1, 'c'), {"length of a name"});
    }
}

TEST(Read, FilesAsSaved) {
    const std::string expected = "ranking: é\né' - 2*é^2 = 0\n";
    for (const std::string& clean :
         {"ranking: é\né’ = 2×é²\n"s, "{\"ranking\": \"é\",\n \"equations\": [\"é’ = 2×é²\"]}\n"s}) {
        const std::string legacy =
            replaced(replaced(replaced(replaced(clean, "é", "\xe9"), "’", "\x92"), "×", "\xd7"), "²", "\xb2");
        for (const std::string& saved :
             {clean, "\xef\xbb\xbf" + clean, legacy, clean + "\x1a", "\x1b[1;32m" + clean + "\x1b[0m",
              replaced(clean, "\n", "\r\n"), replaced(clean, "\n", "\r"), replaced(clean, "\n", "\u2028"),
              replaced(clean, "\n", " \n\n"), replaced(clean, " ", "\t"), replaced(clean, " ", "\u00a0"),
              replaced(clean, "é", "e\u0301"), replaced(clean, "=", "\u200b=")}) {
            EXPECT_EQ(understood(saved), expected) << saved;
        }
    }
    for (const bool big_endian : {false, true}) {
        EXPECT_EQ(understood(wide(u"\ufeffé′ = 2é²\r\n", big_endian)), expected);
        EXPECT_EQ(understood(wide(u"é′ = 2é²", big_endian)), expected);
        EXPECT_EQ(understood(wide(u"\ufeff{\"equations\": [\"𝑥\"]}", big_endian)), "ranking: x\nx = 0\n");
    }
    EXPECT_EQ(understood("\xff\xfe\0\0x\0\0\0"s), "ranking: x\nx = 0\n");
    EXPECT_EQ(understood("β = 1 # caf\xe9"), "ranking: β\nβ - 1 = 0\n");
    // These bytes of Windows-1252 are valid UTF-8 too, in whole or in part.
    EXPECT_EQ(understood("\xe9\x92\x92 = 1"), "ranking: é\né'' - 1 = 0\n");
    EXPECT_EQ(understood("\xc9\x92 = 2\xd7\xa0\xc9"), "ranking: É\nÉ' - 2*É = 0\n");
    EXPECT_EQ(understood("Š' = в"), "ranking: Š, в\nŠ' - в = 0\n");
    // So our own output must show that it is UTF-8.
    const Document chinese = read_document("\xef\xbb\xbfy = 鲷", "f");
    for (const Format format : {Format::text, Format::json}) {
        EXPECT_TRUE(read_document(write(chinese, {.format = format}), "f").system.ring.find_unknown("鲷"));
    }
    expect_refusal("β =  \xe9", {"mixes UTF-8"});
    expect_refusal("x = 1\r\n\r\ny = \x01", {"f:3:5", "no text file"});
}

TEST(Read, LimitsOnEitherSide) {
    const auto nested = [](std::size_t depth) { return std::string(depth, '(') + "x" + std::string(depth, ')'); };
    EXPECT_EQ(understood(nested(limits::nesting)), "ranking: x\nx = 0\n");
    expect_refusal(nested(limits::nesting + 1), {"nesting", "1,000"});
    expect_refusal(std::string(1'000'000, '('), {"f:1:1001", "nesting"});
    expect_refusal("{\"a\": " + std::string(100'000, '['), {"nesting"});
    expect_refusal(numbered("", 5000, "", "^"), {"nesting"});
    EXPECT_EQ(understood(std::string(100'000, '-') + "x"), "ranking: x\nx = 0\n");

    EXPECT_EQ(read_system(numbered("x_", limits::names, "", "+")).ring.unknown_count(), limits::names);
    expect_refusal(numbered("x_", limits::names + 1, "", "+"), {"number of unknowns"});
    expect_refusal("ranking: " + numbered("x", limits::names + 1, "", ","), {"number of unknowns"});
    expect_refusal("constants: " + numbered("c", limits::names + 1, "", ","), {"number of constants"});
    expect_refusal(std::string(limits::name_bytes + 1, 'x'), {"length of a name"});
    expect_refusal(std::string(limits::file_bytes + 1, ' '), {"size of the file"});

    std::string sum = "0";
    for (const char* y : {"+a^(", "+b^(", "+c^(", "+f^(", "+g^("}) sum += numbered(y, limits::derivatives / 5, ")", "");
    EXPECT_EQ(read_system(sum).equations.at(0).term_count(), limits::derivatives);
    expect_refusal(sum + "+h", {"distinct derivatives"});
    expect_refusal(numbered("x^", 3000, "*y^99999", "+") + "\nranking: x, y", {"work of multiplying out"});
}

TEST(Read, AClaimTakesTheHeadersThatItLeavesOut) {
    const Ring ring = read_system("ranking: x >> y\nconstants: g\nparameters: a\nindependent: s").ring;
    EXPECT_TRUE(read_document("component: x = g*a*s", "f", ring).system.ring == ring);
    EXPECT_TRUE(read_document("ranking: y, x\ninconsistent", "f", ring).system.ring ==
                with_ranking(ring, read_ranking("y, x")));
    EXPECT_THROW(read_document("component: z", "f", ring), InputError);
}

TEST(Read, OurOwnFormatAlone) {
    const Document document = read_dsys("diff(y(t), t) = k*y(t)", "f.mpl");
    EXPECT_EQ(to_text(document), "ranking: y, k\ny' - y*k = 0\n");
    EXPECT_TRUE(read_dsys(R"({"components": []})", "f", &document.system.ring).system.ring == document.system.ring);
    EXPECT_THROW(read_dsys("$$\\dot{y} = y$$", "f.tex"), InputError);
}

TEST(Read, ClaimsInAllLanguagesFollowTheSameRulesForNames) {
    const auto claim = [](const std::string& text, const std::string& system) -> std::string {
        try {
            return to_text(read_document(text, "f", read_system(system).ring));
        } catch (const InputError& error) {
            return error.cause();
        }
    };
    for (const std::string text : {"independent: t\ny' = k*y", "eq := diff(y(t), t) = k*y(t);", "$$\\dot{y} = k y$$"}) {
        EXPECT_EQ(claim(text, "ranking: y\nconstants: k"), "ranking: y\nconstants: k\ny' - y*k = 0\n") << text;
        EXPECT_TRUE(claim(text, "ranking: y").starts_with("`k` is not declared")) << text;
    }
    EXPECT_EQ(claim("eq := diff(y(t), t) = 1;", "ranking: y, t"),
              "`t` is declared twice: as an unknown and as the independent variable");
    EXPECT_EQ(claim("eq := diff(y(t), t) = k(t);", "ranking: y\nconstants: k"),
              "`k` is a function that the ranking does not name");
    EXPECT_EQ(claim("$$\\dot{y} = t$$", "ranking: y, t"), "ranking: y, t\ny' - t = 0\n");
    EXPECT_EQ(claim("constants:\nparameters:\ny' = 1", "ranking: y, a\nconstants: k\nparameters: a"),
              "ranking: y, a\ny' - 1 = 0\n");
}

TEST(Read, PolynomialsAndRankingsAlone) {
    const Ring ring = read_system("ranking: x >> y").ring;
    EXPECT_EQ(to_text(read_polynomial("-x' = 1/y", ring), ring), "-x'*y - 1");
    for (const char* text : {"", "z", "x, y", "x != 0", "y(s)"})
        EXPECT_THROW(read_polynomial(text, ring), InputError) << text;
    EXPECT_EQ(read_ranking("[x, y-1] >> z"), (Ranking{{{"x"}, {"y", -1}}, {{"z"}}}));
    for (const char* text : {"", "x y", "x, x", ">> x", "x+y"}) EXPECT_THROW(read_ranking(text), InputError) << text;
}

TEST(Read, ADecompositionIsNoSystem) {
    EXPECT_TRUE(read_document("ranking: x\ninconsistent", "f").is_decomposition());
    EXPECT_FALSE(read_document("x != 0\ncomponent:", "f").is_decomposition());
    EXPECT_THROW(read_system("component: x"), InputError);
}

TEST(Read, AnErrorKnowsItsPlace) {
    try {
        read_document("ranking: α\n\tα' = β", "a.dsys");
        FAIL();
    } catch (const InputError& error) {
        EXPECT_EQ(error.file(), "a.dsys");
        EXPECT_EQ(error.line(), 2U);
        EXPECT_EQ(error.column(), 7U);
        EXPECT_EQ(error.what(), "a.dsys:2:7: " + error.cause());
    }
}

}  // namespace
}  // namespace rgbound
