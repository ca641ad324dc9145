#include "convert/interpolated.h"
#include "notation.h"
#include "rgbound/convert/detail/step_limit.h"
#include "rgbound/solve/eliminate.h"

namespace rgbound::tests {
namespace {

void expect_conversion(const std::string& ranking, const Texts& C, const std::string& target,
                       const std::vector<Texts>& expected, const Texts& H = {}, const std::string& headers = "") {
    const Notation from(ranking, headers);
    const Notation to(target, headers);
    for (const Strategy strategy : {Strategy::paper, Strategy::simplify}) {
        Context context(strategy);
        EXPECT_EQ(to.shown(convert({{from.set(C), from.set(H)}}, from.ring, to.ring, false, context)),
                  to.several(expected));
    }
}

/// Returns what was counted.
Counters expect_by_images(const std::string& ranking, const Texts& C, const std::string& target,
                          const std::vector<Texts>& expected, const std::string& headers = "") {
    const Notation from(ranking, headers);
    const Notation to(target, headers);
    Context context;
    EXPECT_EQ(to.shown(convert({{from.set(C)}}, from.ring, to.ring, false, context, ConversionMethod::images)),
              to.several(expected));
    return context.events;
}

void expect_relations(const std::string& text, const Texts& keep, const std::vector<Texts>& expected,
                      Elimination::Method method) {
    Context context;
    const Elimination found = eliminate(read_system(text), keep, context);
    Notation kept("y");
    kept.ring = found.relations.ring;
    EXPECT_EQ(kept.shown(found.relations), kept.several(expected)) << text;
    EXPECT_EQ(found.method, method) << text;
}

TEST(Convert, Primes) {
    expect_conversion("x, y", {"x' - y", "y' + x"}, "y >> x", {{"x'' + x", "y - x'"}});
    expect_conversion("y >> x", {"x' - x", "y - x^2"}, "x >> y", {{"y' - 2*y", "x^2 - y"}});
    expect_conversion("y >> u", {"y - u''"}, "u >> y", {{"u'' - y"}});
    expect_conversion("z >> x, y", {"x' - x", "y' - 2*y", "z - x - y"}, "x, y >> z",
                      {{"z'' - 3*z' + 2*z", "x + z' - 2*z", "y - z' + z"}});
    expect_conversion("x, y", {}, "y >> x", {Texts{}});
}

TEST(Convert, AnIdealThatIsCharacterizableForOneRankingOnly) {
    expect_conversion("y >> x", {"y^2 - x*y"}, "x >> y", {{"y"}, {"x - y"}});
    expect_conversion("y >> x", {"x^2 - x", "y^2 - y - x*y"}, "x >> y",
                      {{"y", "x^2 - x"}, {"y^2 - 3*y + 2", "x - y + 1"}});
}

TEST(Convert, RegularSystemsAndParameters) {
    expect_conversion("y >> x", {"y^2 - x*y"}, "x >> y", {{"x - y"}}, {"y"});
    expect_conversion("y >> x", {"x^2 - x", "x*y - 1"}, "x >> y", {{"y - 1", "x - 1"}}, {"x", "2*x - 1"});
    expect_conversion("y", {"y' - a*y"}, "a >> y", {{"y''*y - y'^2", "a*y - y'"}}, {}, "parameters: a");
}

TEST(Convert, RefusesWhatIsNoCharacteristicSet) {
    const Notation n("a >> y >> x", "parameters: a");
    Context context;
    for (const Texts& C : std::vector<Texts>{{"x", "x'"}, {"x^2"}, {"x^2 - x", "x*y"}, {"a - x"}}) {
        EXPECT_THROW(convert({{n.set(C)}}, n.ring, n.ring, false, context), PreconditionError) << C.back();
        EXPECT_THROW(convert({{n.set(C), n.set({"y - 7"})}}, n.ring, n.ring, false, context), PreconditionError)
            << C.back();
    }
}

TEST(Convert, AFalseClaimOfPrimalityGivesNoWrongAnswer) {
    const Notation from("y >> x");
    const Notation to("x >> y");
    for (const ContractLevel level : {ContractLevel::off, ContractLevel::full}) {
        Context context(Strategy::simplify, level);
        EXPECT_THROW(convert({{from.set({"y^2 - x*y"})}}, from.ring, to.ring, true, context), PreconditionError);
        EXPECT_EQ(to.shown(convert({{from.set({"x^2 - 1", "y - x"})}}, from.ring, to.ring, true, context)),
                  to.several({{"y^2 - 1", "x - y"}}));
    }
}

TEST(Convert, EvidentPrimality) {
    const Notation n("y >> x");
    const auto is_prime = [&](const Texts& C) { return is_evidently_prime(CharacteristicSet(n.set(C), n.ring)); };
    EXPECT_TRUE(is_prime({"x' - x", "x*y - 1"}));
    EXPECT_TRUE(is_prime({"x^2 - 2", "y - x"}));
    EXPECT_FALSE(is_prime({"x^2 - 1"}));
    EXPECT_FALSE(is_prime({"x^2 - 2", "y^2 - 2"}));
}

// With x' = x and y = x^2 + c*x, y' = 2*y - c*x.
TEST(ConvertByImages, SetsThatAreDerivedByHand) {
    EXPECT_EQ(expect_by_images("y >> x", {"x' - x", "y - x^2 - c*x"}, "x >> y",
                               {{"(y' - 2*y)^2 - c^2*y' + c^2*y", "c*x + y' - 2*y"}}, "constants: c")
                  .at("interpolated chain"),
              2);
    expect_by_images("u, v >> x, z", {"x' - x", "z' - z", "u - x^2 - x", "v - z^2 - z"}, "x, z >> u, v",
                     {{"(u' - 2*u)^2 - u' + u", "(v' - 2*v)^2 - v' + v", "x + u' - 2*u", "z + v' - 2*v"}});
    const std::string c = "(10^40 + 1)";
    expect_by_images("y >> x", {"x' - x", "y - x^2 - x*" + c}, "x >> y",
                     {{"(y' - 2*y)^2 - (y' - y)*" + c + "^2", "y' - 2*y + x*" + c}});
    expect_by_images("y >> x", {"x^2 - 2", "y - x - 1"}, "x >> y", {{"y^2 - 2*y - 1", "x - y + 1"}});
    expect_by_images("y >> x", {"(x' - x)*(x' - 1)", "y - x"}, "x >> y", {{"y' - y", "x - y"}, {"y' - 1", "x - y"}});
    expect_by_images("x, y", {}, "y >> x", {Texts{}});
}

TEST(ConvertByImages, AnUnluckyPrimeLeavesItToAlgorithm6) {
    const std::string p = "3458764513820540933";  // the first that is taken
    const auto is_given_up = [](const Counters& events) { return !events.contains("converted without prolongation"); };
    EXPECT_TRUE(is_given_up(expect_by_images("y >> x", {"x' - x", "y - x - x^2*" + p}, "x >> y",
                                             {{"(y' - 2*y)^2*" + p + " - y' + y", "x + y' - 2*y"}})));
    EXPECT_TRUE(is_given_up(expect_by_images("y >> x", {"x' - x", "y - x^2 - x*" + p}, "x >> y",
                                             {{"(y' - 2*y)^2 - (y' - y)*" + p + "^2", "y' - 2*y + x*" + p}})));
}

TEST(ConvertByImages, TheProofsRefuseAllButTheResult) {
    const Notation easy("y, x+1");
    const Notation to("x >> y");
    Context context;
    const RankedSet B{easy.set({"x^2 + x - y", "y' + x - 2*y"}), easy.ring};
    const auto is_reordering = [&](const Texts& T) { return is_reordering_of(to.set(T), to.ring, B, context); };
    const std::string minimal = "((y' - 2*y)^2 - y' + y)";
    EXPECT_TRUE(is_reordering({minimal, "x + y' - 2*y"}));
    EXPECT_FALSE(is_reordering({minimal, "x + y' - 3*y"}));
    EXPECT_FALSE(is_reordering({minimal + " + 1", "x + y' - 2*y"}));
    EXPECT_FALSE(is_reordering({minimal + "*(y' + 1)", "x + y' - 2*y"}));
    EXPECT_FALSE(is_reordering({minimal, "y*(x + y' - 2*y)"}));
    EXPECT_FALSE(is_reordering({minimal}));

    const auto is_form = [&](const Texts& T, const Texts& D) {
        return is_canonical_form_of(to.set(T), to.set(D), context);
    };
    EXPECT_TRUE(is_form({"y^2 - t", "t*x - y"}, {"y^2 - t", "y*x - 1"}));
    EXPECT_FALSE(is_form({"y^2 - t", "t*x + y"}, {"y^2 - t", "y*x - 1"}));
    EXPECT_FALSE(is_form({"y^2 - t", "y*x - 1"}, {"y^2 - t", "y*x - 1"}));
    EXPECT_FALSE(is_form({"y - t", "x"}, {"y^2 - t^2", "x"}));
    EXPECT_FALSE(is_form({"y^2 - t^2", "x"}, {"y^2 - t^2", "(y - t)*x"}));
}

TEST(ConvertByImages, IsChosenWhereAlgorithm6IsSlow) {
    const Notation from("y, x, z");
    const Notation to("y >> x >> z");
    const CharacteristicSet C(from.set({"2*z' + y*x + 2*x - z", "2*x' - y*x + z", "6*y''*z + y*x^2 + 2*x^2 - x*z + 6"}),
                              from.ring);
    const auto converts_by = [&](ConversionMethod method) {
        Context context(Strategy::simplify, ContractLevel::full);
        return is_done_within(10'000'000, context.budget,
                              [&] { convert_prime(C, from.ring, to.ring, context, method); });
    };
    EXPECT_TRUE(converts_by(ConversionMethod::automatic));
    EXPECT_FALSE(converts_by(ConversionMethod::prolongation));
}

TEST(StepLimits, EachEndsItsOwnJob) {
    Budget budget;
    bool has_gone_on = false;
    EXPECT_FALSE(is_done_within(10, budget, [&] {
        EXPECT_FALSE(is_done_within(3, budget, [&] { budget.spend(4); }));
        is_done_within(100, budget, [&] { budget.spend(8); });
        has_gone_on = true;
    }));
    EXPECT_FALSE(has_gone_on);
}

TEST(Eliminate, ModelsAreConverted) {
    const auto conversion = Elimination::Method::conversion;
    expect_relations("x' = -x + u\ny = x", {"y", "u"}, {{"y' + y - u"}}, conversion);
    expect_relations("x' = 1/x\ny = x^2", {"y"}, {{"y' - 2"}}, conversion);
    expect_relations("parameters: a\nx' = a*x\ny = x^2", {"y"}, {{"a'", "y' - 2*a*y"}}, conversion);
    expect_relations("x' = u\ny = x", {"y"}, {Texts{}}, conversion);
    expect_relations("y = x'' + u'''\nx' = u", {"y", "u"}, {{"u''' + u' - y"}}, conversion);
    expect_relations("x*z = y\nx*w = y\nx != 0", {"z", "w"}, {{"z - w"}}, conversion);
}

TEST(Eliminate, OtherSystemsAreDecomposed) {
    const auto decomposition = Elimination::Method::decomposition;
    expect_relations("x*z = y\nx*w = y", {"z", "w"}, {Texts{}}, decomposition);
    expect_relations("x' = x\ny = x\nx' != y", {"y"}, {}, decomposition);
    expect_relations("x'^2 = 4*x\ny = x", {"y"}, {{"y'^2 - 4*y"}, {"y"}}, decomposition);
    expect_relations("x' = y'\nx = y + 1\nx' = 2", {"y"}, {{"y' - 2"}}, decomposition);
    Context context;
    EXPECT_THROW(eliminate(read_system("x' = t"), {"t"}, context), PreconditionError);
}

}  // namespace
}  // namespace rgbound::tests
