// Cases that random systems do not reach: unlucky primes, forged witnesses, and ties.
#include "notation.h"
#include "rgbound/contracts/cofactors.h"
#include "rgbound/convert/eliminate.h"
#include "rgbound/oracle/judge.h"

namespace rgbound::tests {
namespace {

/// The first prime that points are taken modulo.
constexpr const char* unlucky = "2147483647";

TEST(UnluckyPrime, AZeroAtThePointIsNoMembership) {
    const Notation n("y");
    Context context;
    EXPECT_FALSE(vanishes_on(n(std::string(unlucky) + "*y'"), n.set({"y' - 1"}), n.ring, context));
}

// Modulo the prime z = w is constant, which suggests that one derivative of z is enough.
TEST(UnluckyPrime, AWrongGuessAtTheNewLeadersIsNoticed) {
    const Notation n("x, w >> z");
    Context context;
    const System model = n.system({"x' - x", "w'", "z - w - " + std::string(unlucky) + "*x"});
    const Notation kept("z");
    EXPECT_EQ(kept.shown(eliminate(model, {"z"}, context).relations), kept.several({{"z'' - z'"}}));
}

// y = t² − 1 is a member of the general family, and y = −1 its envelope, which is not.
TEST(Containment, APointOnOnePrimeSaysNothingOfTheOther) {
    const Notation n("y");
    Context context;
    std::vector<CharacteristicSet> sets;
    for (const char* text : {"y'^2 - 4*(y + 1)", "(y + 1)*(y + 1 - t^2)"}) {
        sets.push_back(CharacteristicSet::from({n(text)}, n.ring, context));
    }
    EXPECT_EQ(without_contained(sets, n.ring, context).size(), 2U);
}

TEST(Witnesses, EachStepMustTakeUpTheLast) {
    const Notation n("y >> x");
    Context context;
    Reduction reduction = algebraic_remainder(n("y^2"), n.set({"x^2 - 2", "y - x"}), context);
    ASSERT_TRUE(identities_hold(reduction));
    reduction.steps.erase(reduction.steps.begin());
    EXPECT_FALSE(identities_hold(reduction));
}

// All three identities hold, but each proves y = 0 only where the multiplier is not 0.
TEST(Witnesses, AMultiplierMustDivideTheInitial) {
    const Notation n("y >> x");
    const Polynomial divisor = n("x*y");
    const auto scaled_by = [&](const char* multiplier, const char* quotient) {
        return Reduction{n("y"), {{{n("y"), divisor, {n(multiplier)}, n(quotient), 0}, divisor}}};
    };
    EXPECT_TRUE(is_witnessed(scaled_by("x", "1"), {divisor}, n.ring));
    EXPECT_FALSE(is_witnessed(scaled_by("x*(x - 1)", "x - 1"), {divisor}, n.ring));
    EXPECT_FALSE(is_witnessed(scaled_by("0", "0"), {divisor}, n.ring));
}

TEST(Witnesses, ZeroIsNeitherAProductNorADivisor) {
    const Notation n("x");
    EXPECT_FALSE(is_product_of(0, n.set({"x"})));
    EXPECT_FALSE(divides_one_of(0, n.set({"0", "x"})));
    EXPECT_FALSE(divides_one_of(n("x"), n.set({"0"})));
}

TEST(Models, AnInequationThatTheEquationsContradictLeavesNothing) {
    const Notation n("x >> y");
    Context context;
    EXPECT_TRUE(eliminate(n.system({"x' - x", "y - x"}, {"y' - y"}), {"y"}, context).relations.components.empty());
}

// The solutions c·exp(±⅔·t^(3/2)) tend to 0 with c, so y = 0 is no component of its own.
TEST(LowPower, ATieBetweenTheLeastTermsMakesNoComponent) {
    const Notation n("y");
    Context context;
    const System system = n.system({"y'^2 - t*y^2"});
    EXPECT_EQ(judge(system, {{system.equations}}, n.ring, context).verdict, Verdict::correct);
}

}  // namespace
}  // namespace rgbound::tests
