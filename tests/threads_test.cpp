// `./run tsan` runs this file under ThreadSanitizer.
#include <gtest/gtest.h>

#include <future>

#include "rgbound/rgbound.h"

namespace rgbound {
namespace {

// The coefficient does not fit a word, so that threads share a big integer too.
constexpr std::string_view heavy_pendulum = R"(
    ranking: l >> x, y
    x'' + l*x = 0
    y'' + l*y + 100000000000000000000000 = 0
    x^2 + y^2 = 1)";

std::string use_every_layer(const System& shared) {
    Context context;
    const Decomposition answer = decompose(shared, {}, context);
    EXPECT_EQ(answer.components.size(), 3U);
    EXPECT_EQ(judge(shared, answer.components, shared.ring, context).verdict, Verdict::correct);
    EXPECT_TRUE(is_member(read_polynomial("x*x' + y*y'", shared.ring), answer, context));
    EXPECT_THROW(read_system("y' = (y"), InputError);

    const System model = read_system("x'' = -x\ny' = y\nz = x*y");
    const Decomposition relations = eliminate(model, {"z"}, context).relations;
    EXPECT_EQ(to_text(relations.components.at(0).equations, relations.ring), "{z'' - 2*z' + 2*z}");
    return to_json(answer);
}

TEST(Threads, ShareASystemAndGetTheAnswerOfOneThread) {
    const System shared = read_system(heavy_pendulum);
    std::vector<std::future<std::string>> answers(8);
    for (auto& answer : answers) answer = std::async(std::launch::async, use_every_layer, std::cref(shared));
    const std::string alone = use_every_layer(shared);
    for (auto& answer : answers) EXPECT_EQ(answer.get(), alone);
}

TEST(Threads, JobsDoNotChangeTheAnswer) {
    const System system = read_system(heavy_pendulum);
    for (const Algorithm algorithm : {Algorithm::bound, Algorithm::independent, Algorithm::classic}) {
        Context one;
        Context several;
        EXPECT_EQ(to_json(decompose(system, {.algorithm = algorithm, .jobs = 4}, several)),
                  to_json(decompose(system, {.algorithm = algorithm}, one)));
    }
}

}  // namespace
}  // namespace rgbound
