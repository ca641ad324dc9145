// What is printed reads back as the same thing.
#include <set>

#include "generators.h"
#include "rgbound/differential/rank.h"
#include "rgbound/prove/certificate.h"
#include "rgbound/text/detail/unicode.h"
#include "rgbound/write/write.h"
#include "verify/checker.h"
#include "verify/names.h"

namespace rgbound::props {
namespace {

/// The same system, in names that are keywords, mean something in another notation, or look like other text.
System awkwardly_named(const System& system, Random& random) {
    const std::vector<std::string> words{
        "inconsistent", "component",  "ranking", "implies",  "keep",    "where",  "restart",
        "from",         "with",       "D",       "d",        "dt",      "dy",     "diff",
        "lex",          "Derivative", "Eq",      "Rational", "e",       "E",      "sin",
        "exp",          "t",          "y",       "y_t",      "_",       "x1",     "x_1",
        "\u9492",       "\u9491",     "\u0443",  "\u1e8b",   "x\u0302", "x\u2081"};
    std::map<std::string, std::string> new_names;
    std::set<std::string> taken;
    const auto replace = [&](std::string& name) {
        while (!new_names.contains(name)) {
            const std::string word = random.pick(words);
            if (taken.insert(word).second) new_names[name] = word;
        }
        name = new_names[name];
    };
    Declarations declared = system.ring.declarations();
    for (auto& block : declared.ranking) {
        for (RankedName& y : block) replace(y.name);
    }
    std::ranges::for_each(declared.constants, replace);
    std::ranges::for_each(declared.parameters, replace);
    std::ranges::for_each(declared.derivations, replace);
    if (system.ring.is_ordinary() && !declared.independent) return system;
    if (declared.independent) replace(*declared.independent);
    return {Ring(declared), system.equations, system.inequations};
}

System any_system(const SizeOptions& size = {}) {
    Random random(*seeds());
    return random.percent(75) ? awkwardly_named(*systems(size), random) : *systems(size);
}

void assert_a_file_reads_back(const System& system) {
    const auto some = [&] {
        return *rc::gen::container<Polynomials>(*rc::gen::inRange<std::size_t>(0, 3), polynomials(system.ring));
    };
    Document document{system, true, std::nullopt, some(), some()};
    document.implies.push_back(Polynomial::variable(system.ring.derivative(0, 0)));
    if (*rc::gen::arbitrary<bool>() && !system.equations.empty())
        document.components = {{some(), some()}, {some(), {}}};
    for (const Format format : {Format::text, Format::json}) {
        const Document back = read_document(write(document, {.format = format}), "printed");
        RC_ASSERT(back.system.ring == system.ring);
        RC_ASSERT(back.system.equations == system.equations && back.system.inequations == system.inequations);
        RC_ASSERT(back.implies == document.implies && back.does_not_imply == document.does_not_imply);
        RC_ASSERT(back.components == document.components);
    }
}

TEST(Printing, AFileReadsBackInTextAndJson) {
    check_property(500, 100, [](Tally&) { assert_a_file_reads_back(any_system()); });
}

TEST(Printing, AFileWithSeveralDerivationsReadsBack) {
    check_property(300, 100, [](Tally&) {
        assert_a_file_reads_back(any_system({.derivations = *rc::gen::element<std::size_t>(2, 3, 4, 8)}));
    });
}

TEST(Printing, EachNotationDifferentiatesAsTheCoreDoes) {
    check_property(100, 100, [](Tally&) {
        const Ring ring = *rings({.derivations = 3});
        const Polynomial p = *polynomials(ring);
        const std::string P = "(" + to_text(p, ring) + ")";
        const Polynomial expected = differentiate(p, ring, Operator::of(0, 2) * Operator::of(2));
        for (const std::string& written :
             {P + "[z,x,x]", P + "_xzx", "∂^3" + P + "/∂x^2∂z", "∂_z ∂_x^2" + P, "diff(" + P + ", x$2, z)"})
            RC_ASSERT(read_polynomial(written, ring) == expected);
    });
}

TEST(Printing, TheStatementOfACertificateReadsBack) {
    check_property(thinned(200), 80, [](Tally&) {
        const System system = any_system();
        Context context = budgeted();
        std::stringstream proof;
        const Decomposition found = decompose_with_certificate(system, {}, context, proof);
        const Document back = read_document(rgbound_verify::check_certificate(proof).text, "statement");
        RC_ASSERT(back.system.ring == system.ring && back.has_input && back.components == found.components);
        RC_ASSERT(back.system.inequations == system.inequations);
        RC_ASSERT(back.system.equations == system.equations || system.equations.empty());
    });
}

bool is_read_as_it_stands(const std::string& name) {
    try {
        return read_ranking("\ufeff" + name) == Ranking{{{name}}};
    } catch (const InputError&) {
        return false;
    }
}

TEST(Printing, TheCheckerTakesJustTheNamesOfTheReader) {
    std::size_t names = 0;
    const auto agree = [&](std::u32string_view codes) {
        std::string name;
        for (const char32_t c : codes) io::append_character(name, c);
        const bool is_name = rgbound_verify::is_name(codes);
        names += is_name ? 1 : 0;
        // An error takes the reader long, so it is asked about no character that its scanner ends a name at.
        const bool is_one_token = std::ranges::all_of(codes, io::continues_name);
        return rgbound_verify::code_points(name) == codes && is_name == (is_one_token && is_read_as_it_stands(name));
    };
    for (char32_t c = 1; c <= 0x10ffff; c += c == 0xd7ff ? 0x801 : 1) {
        ASSERT_TRUE(agree(std::u32string{c}) && agree(std::u32string{U'q', c})) << std::hex << unsigned{c};
    }
    // Only letters of these scripts have accented forms.
    for (char32_t letter = 'A'; letter < 0x530; ++letter) {
        for (char32_t accent = 0x300; accent < 0x370; ++accent) {
            std::string name;
            for (const char32_t c : {letter, accent}) io::append_character(name, c);
            if (!rgbound_verify::is_name(std::u32string{letter})) continue;
            ASSERT_EQ(rgbound_verify::is_name(std::u32string{letter, accent}), io::normalize(name) == name) << name;
        }
    }
    EXPECT_GT(names, 50'000U);
}

TEST(Printing, ForeignNotationsReadBack) {
    check_property(500, 60, [](Tally&) {
        const Ring ring = *rings();
        if (!ring.declarations().independent) throw Skip{"no independent variable"};
        const Polynomial p = *polynomials(ring);
        // These notations write a parameter as a constant, whose derivatives are zero.
        Orders orders = max_orders({std::span(&p, 1)}, ring);
        for (Unknown y = 0; y < orders.size(); ++y) orders[y] = ring.is_parameter(y) ? 0 : orders[y];
        for (const Format format : {Format::maple, Format::sympy, Format::mathematica}) {
            RC_ASSERT(read_polynomial(write(p, ring, format) + " == 0", ring) == truncate(p, orders, ring));
        }
    });
}

// The reader multiplies out with sparse arithmetic of its own.
TEST(Printing, ExpressionsExpandAsTheCoreComputes) {
    check_property(300, 100, [](Tally&) {
        const Ring ring = *rings();
        const Polynomial a = *polynomials(ring);
        const Polynomial b = *polynomials(ring);
        const std::string A = "(" + to_text(a, ring) + ")";
        const std::string B = "(" + to_text(b, ring) + ")";
        const auto d = [&](const Polynomial& p) { return differentiate(p, ring); };
        RC_ASSERT(read_polynomial(A + "^3 - (" + A + "*" + B + ")''", ring) == pow(a, 3) - d(d(a * b)));
        // The numerator of a difference is zero just if the fractions are equal.
        const std::string rule = "(" + to_text(d(a) * b - a * d(b) * 2, ring) + ")/" + B + "^3";
        RC_ASSERT(b.is_zero() || read_polynomial("(" + A + "*" + B + "^-2)' - " + rule, ring).is_zero());
    });
}

/// About a hundred terms in few factors, some of which the reader must not pass over.
std::string long_sum(Random& random, const std::vector<std::string>& common) {
    using Texts = std::vector<std::string>;
    const Texts rare{"3",     "(a - 1)", "a^0", "2^3",   "Sin[a]", "exp(a)", "a^-1",      "1e-2",  "a/3",
                     "a ^ 2", "-a",      "2a",  "a^1e1", "0",      "a^2^2",  "a (* + *)", "a^-a^0"};
    const Texts times{"*", "*", "*", " * "};
    const Texts signs{" + ", " - ", "+", "-", " + ", " - ", " +\n", " -\n ", "\n  + ", "\n  - ", " + # - a\n", " - -"};
    const Texts integers{"", "", "2*", "007 * ", "0*", "123456789012345678901234567890*"};
    std::string text = "a";
    for (int i = 0; i < 100; ++i) {
        text += random.pick(signs) + random.pick(integers) + random.pick(common);
        while (random.percent(60)) text += random.pick(times) + random.pick(random.percent(95) ? common : rare);
    }
    return text + " + a";
}

// Inside brackets each term is parsed.
TEST(Printing, ALongSumMeansWhatItDoesInBrackets) {
    const Tally seen = check_property(thinned(24), 100, [](Tally& tally) {
        Random random(*seeds());
        const bool is_partial = random.percent(30);
        const std::string head =
            is_partial ? "independent: x, y\nranking: u, v\nconstants: a\n" : "ranking: x, y, α\nconstants: a, k_1\n";
        std::vector<std::string> common{"x", "x'^2", "y^(4)^3", "y(t)", "t", "α″", "x²", "k[1]"};
        if (random.percent(50)) common = {"x", "y[t,t]^2", "a**2", "diff(t,t)", "diff(a,t)", "Rational(a,a)"};
        if (is_partial) common = {"u", "u[x,y]^2", "u_x", "v(x,y)", "a", "x^3", "diff(u,y)", "u[x]**2"};
        const std::string left = long_sum(random, common);
        const std::string right = long_sum(random, common);
        const auto outcome = [&](const std::string& open, const std::string& close, const std::string& fault) {
            try {
                return to_text(
                    read_dsys(head + open + left + close + " = " + open + right + fault + close + " + 0", "f"));
            } catch (const InputError& error) {
                return std::string("refused: ") + error.what();
            }
        };
        const std::string plain = outcome("0+(", ")", "");
        RC_ASSERT(outcome("0+ ", " ", "") == plain);
        ++tally[plain.starts_with("refused") ? "refused" : "read"];
        const std::string fault = random.pick(std::vector<std::string>{" + a*w + a", " + a*/a", " - a*a^200000 + a"});
        RC_ASSERT(outcome("0+ ", " ", fault) == outcome("0+(", ")", fault));
    });
    EXPECT_GE(seen.at("read"), seen.at("checked") * 9 / 10);
}

}  // namespace
}  // namespace rgbound::props
