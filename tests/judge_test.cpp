#include "rgbound/oracle/judge.h"

#include "notation.h"

namespace rgbound::tests {
namespace {

Judgement judged(const Notation& n, const Texts& F, const std::vector<Texts>& claim, const Texts& H = {}) {
    std::vector<Component> components;
    components.reserve(claim.size());
    for (const Texts& equations : claim) components.push_back({n.set(equations)});
    Context context;
    return judge(n.system(F, H), components, n.ring, context);
}

TEST(Judge, RittsSingularSolutions) {
    const Notation n("y");
    EXPECT_EQ(judged(n, {"y'^2 - 4*y"}, {{"y"}, {"8*y - 2*y'^2"}}).verdict, Verdict::correct);
    const Judgement lost = judged(n, {"y'^2 - 4*y"}, {{"y'^2 - 4*y"}});
    EXPECT_EQ(lost.verdict, Verdict::wrong);
    EXPECT_EQ(lost.witness, "y'' - 2");
    EXPECT_EQ(judged(n, {"y'^2 - 4*y^3"}, {{"y'^2 - 4*y^3"}}).verdict, Verdict::correct);
    EXPECT_EQ(judged(n, {"y'^2 - 4*y^3"}, {{"y"}}).verdict, Verdict::wrong);
    // The only term of least degree is y in the first, so y = 0 is a component; and y' in the second, so y' = 0 is.
    EXPECT_EQ(judged(n, {"y'''^2 - y"}, {{"y'''^2 - y"}}).verdict, Verdict::wrong);
    EXPECT_EQ(judged(n, {"y''*y''' - y'"}, {{"y''*y''' - y'"}}).verdict, Verdict::wrong);
}

TEST(Judge, NonSolutions) {
    const Notation n("y");
    const Judgement extra = judged(n, {"y' - y"}, {{"y' - y"}, {"y - 1"}});
    EXPECT_EQ(extra.verdict, Verdict::wrong);
    EXPECT_EQ(extra.witness, "y' - y");
    EXPECT_NE(extra.reason.find("component 2"), std::string::npos);
    EXPECT_EQ(judged(n, {"y'"}, {}).witness, "1");
    EXPECT_EQ(judged(n, {"y", "y' - 1"}, {}).verdict, Verdict::correct);
}

TEST(Judge, ComponentsOnWhichAnInequationVanishes) {
    const Notation n("y");
    EXPECT_EQ(judged(n, {"y'^2 - 4*y"}, {{"y'^2 - 4*y"}, {"y"}}, {"y"}).verdict, Verdict::wrong);
    EXPECT_EQ(judged(n, {"y'^2 - 4*y^3"}, {{"y'^2 - 4*y^3"}, {"y"}}, {"y"}).verdict, Verdict::correct);
    EXPECT_EQ(judged(n, {"y' - y"}, {{"y' - y"}, {"y"}}, {"y"}).verdict, Verdict::correct);
}

TEST(Judge, LeadersAreNoGuideToDimension) {
    const Notation n("x >> y");
    EXPECT_EQ(judged(n, {"x*y' - y''"}, {{"x*y' - y''"}}).verdict, Verdict::correct);
    EXPECT_EQ(judged(n, {"x*y' - y''"}, {{"x*y' - y''"}, {"y'"}}, {"y'"}).verdict, Verdict::correct);
}

TEST(Judge, FurtherUnknownsAndParametersHideNothing) {
    // The only term of least degree is y^4, so y = 0 is a component.
    const Notation n("x >> y");
    EXPECT_EQ(judged(n, {"y'^5 - y^4", "x - y"}, {{"y'^5 - y^4", "x - y"}}).verdict, Verdict::wrong);
    EXPECT_EQ(judged(n, {"y'^4 - y^5", "x - y"}, {{"y'^4 - y^5", "x - y"}}).verdict, Verdict::correct);
    const Notation m("y", "parameters: a");
    EXPECT_EQ(judged(m, {"y'^2 - a*y^3"}, {{"y'^2 - a*y^3"}}, {"a"}).verdict, Verdict::correct);
    EXPECT_EQ(judged(m, {"y'^5 - a*y^4"}, {{"y'^5 - a*y^4"}}, {"a"}).verdict, Verdict::wrong);
}

TEST(Judge, AlgebraicSystems) {
    const Notation n("w >> z >> y >> x");
    EXPECT_EQ(judged(n, {"x*z - y", "w - z"}, {{"x*z - y", "w - z"}}).verdict, Verdict::correct);
    EXPECT_EQ(judged(n, {"x*z - y", "x*w - y"}, {{"x*z - y", "w - z"}}).verdict, Verdict::wrong);
}

TEST(Judge, AClaimInAnotherRankingOrNoRegularSystem) {
    const Notation n("x, y");
    const Notation other("y >> x");
    Context context;
    const System system = n.system({"x' - y", "y' + x"});
    EXPECT_EQ(judge(system, {{other.set({"x'' + x", "y - x'"})}}, other.ring, context).verdict, Verdict::correct);
    EXPECT_EQ(judge(system, {{other.set({"x'' - x", "y - x'"})}}, other.ring, context).verdict, Verdict::wrong);
    const Judgement irregular = judge(system, {{other.set({"x' - y", "y' + x"})}}, other.ring, context);
    EXPECT_EQ(irregular.verdict, Verdict::correct);
    EXPECT_NE(irregular.reason.find("not a regular system"), std::string::npos);
}

TEST(Judge, EssentialComponents) {
    const auto expect_essential = [](const std::string& ranking, const Texts& F, const std::vector<Texts>& expected) {
        const Notation n(ranking);
        Context context;
        const Essential found = essential(n.system(F), decompose(n.system(F)), context);
        EXPECT_EQ(n.shown(found.decomposition), n.several(expected));
        EXPECT_TRUE(found.minimal);
    };
    expect_essential("y", {"y'^2 - 4*y"}, {{"y'^2 - 4*y"}, {"y"}});
    expect_essential("y", {"y'^2 - 4*y^3"}, {{"y'^2 - 4*y^3"}});
    expect_essential("z >> y", {"y'^2 - 4*y^3", "z' - y"}, {{"y'^2 - 4*y^3", "z' - y"}});
    expect_essential("z >> y >> x", {"x*z - y"}, {{"x*z - y"}});
}

}  // namespace
}  // namespace rgbound::tests
