// Our own answers to a request, by several ways, each of them judged.
#include <sstream>

#include "campaign/steps.h"
#include "rgbound/algebra/sets.h"
#include "rgbound/convert/convert.h"
#include "rgbound/judge/detail/request.h"
#include "rgbound/judge/elimination.h"
#include "rgbound/prove/certificate.h"
#include "rgbound/prove/solutions.h"
#include "rgbound/solve/eliminate.h"
#include "rgbound/solve/routes.h"
#include "rgbound/write/write.h"

namespace rgbound {
namespace {

class TaskCheck {
public:
    TaskCheck(const Request& request, std::size_t variant, const Context& fresh, const Verifier& verify)
        : request_(request), system_(request.system), variant_(variant), verify_(verify), run_(fresh) {}

    TrialResult run() {
        if (request_.task == Task::decompose) other_certificates();
        if (request_.task == Task::eliminate) elimination();
        if (request_.task == Task::convert) conversion();
        if (request_.task == Task::member) membership();
        if (request_.task == Task::normal_form) normal_form();
        if (request_.task == Task::solve) drawn_solutions();
        return run_.result();
    }

private:
    /// The forms and the route that `cross_check` does not certify.
    void other_certificates() {
        constexpr std::array forms{Form::characteristic, Form::prime, Form::disjoint};
        const Form form = forms.at(variant_ % (forms.size() - (system_.ring.is_ordinary() ? 0 : 1)));
        const bool converts = form == Form::characteristic || (form == Form::prime && variant_ % 2 == 0);
        certified([&](Context& context, std::ostream& out) {
            decompose_with_certificate(system_, default_options(system_.ring, form),
                                       {converts ? Route::convert : Route::direct}, context, out);
        });
    }

    void elimination() {
        const auto by = [&](const std::string& name, const EliminateOptions& options) {
            judged(name, [&](Context& context) -> std::optional<Document> {
                try {
                    return as_answer(eliminate_by_way(system_, request_.keep, options, context).relations);
                } catch (const PreconditionError&) {
                    if (options.way == EliminationWay::automatic) throw;
                    return std::nullopt;  // this way does not apply to this model
                }
            });
        };
        by("elimination", {});
        constexpr std::size_t ways = 5;
        const auto way = static_cast<EliminationWay>(1 + variant_ % ways);
        by(std::string(way_name(way)), {.way = way, .any_ranking = variant_ % 2 == 0});
        certified([&](Context& context, std::ostream& out) {
            eliminate_with_certificate(system_, request_.keep, {.any_ranking = variant_ % 2 == 1}, context, out);
        });
    }

    void conversion() {
        const Ring to = with_ranking(system_.ring, request_.to);
        const std::vector<Component> C{{system_.equations}};
        judged("conversion", [&](Context& context) { return as_answer(convert(C, system_.ring, to, false, context)); });
        judged("Algorithm 8", [&](Context& context) -> std::optional<Document> {
            if (!to.is_ordinary()) return std::nullopt;
            const CharacteristicSet given = characteristic_set_of(request_, context);
            const auto sets = convert_characterizable(given, system_.ring, to, context);
            return as_answer(characteristic_decomposition(sets, to, context));
        });
        certified([&](Context& context, std::ostream& out) {
            convert_with_certificate(C, system_.ring, to, false, context, out);
        });
    }

    void membership() {
        const Polynomial& p = request_.expression.numerator;
        const auto by = [&](const std::string& name, const std::function<bool(Context&)>& decide) {
            judged(name, [&](Context& context) {
                Document answer{.system = {system_.ring}};
                (decide(context) ? answer.implies : answer.does_not_imply).push_back(p);
                return answer;
            });
        };
        by("regular form", [&](Context& context) { return is_member(p, system_, context); });
        by("as an inequation", [&](Context& context) {
            return !is_consistent({system_.ring, system_.equations, concatenated(system_.inequations, {p})}, context);
        });
        certified([&](Context& context, std::ostream& out) {
            is_member_with_certificate(p, system_, default_options(system_.ring), context, out);
        });
    }

    void normal_form() {
        judged("normal form", [&](Context& context) -> std::optional<Document> {
            const CharacteristicSet C = characteristic_set_of(request_, context);
            const std::vector<NormalForm> forms = normal_forms({request_.expression}, C, system_.ring, context);
            expect(forms.size() == 1 && forms.front().value, "a denominator that is no zero divisor has split the set");
            const WrittenFraction value{forms.front().value.value()};
            return Document{.system = {system_.ring},
                            .task = TaskLines{.task = Task::normal_form, .normal_form = value}};
        });
    }

    /// We solve nothing in closed form, so it is the judge that is on trial.
    void drawn_solutions() {
        judged("drawn solutions", [&](Context&) { return with_drawn_answer(request_); });
        if (verify_) {
            run_("certificate", [&](Context& context) {
                std::stringstream proof;
                const auto cause =
                    write_solutions_certificate(as_document(request_), request_.solutions, context, proof);
                return checked_certificate(cause, proof, verify_);
            });
        }
        std::vector<SolutionBlock> fewer = request_.solutions;
        for (std::string& equation : fewer.at(0)) {
            for (std::size_t at = 0; (at = equation.find("C1", at)) != std::string::npos;) equation.replace(at, 2, "7");
        }
        run_("a constant fixed", [&](Context& context) {
            const Document damaged = with_solutions(request_, fewer);
            const TrialResult trial = judge_against(request_, damaged, context);
            if (trial.outcome == Outcome::correct)
                return TrialResult{Outcome::wrong, "accepted", trial.reason, {}, to_text(damaged)};
            return trial.outcome == Outcome::wrong ? TrialResult{} : trial;
        });
    }

    static Document as_answer(const Decomposition& result) {
        return {.system = {result.ring}, .components = result.components};
    }

    void judged(const std::string& name, const std::function<std::optional<Document>(Context&)>& solve) {
        run_(name, [&](Context& context) {
            const std::optional<Document> answer = solve(context);
            if (!answer) return TrialResult{};
            TrialResult trial = judge_against(request_, *answer, context);
            if (trial.kind == not_proved_exactly) throw LimitReached(LimitReached::Kind::steps, trial.reason);
            return trial;
        });
    }

    void certified(const std::function<void(Context&, std::ostream&)>& write) {
        if (!verify_) return;
        run_("certificate", [&](Context& context) {
            std::stringstream certificate;
            write(context, certificate);
            return checked_certificate(std::nullopt, certificate, verify_);
        });
    }

    const Request& request_;
    const System& system_;
    std::size_t variant_;
    const Verifier& verify_;
    Steps run_;
};

}  // namespace

TrialResult cross_check_request(const Request& request, std::size_t variant, const Context& fresh,
                                const Certifier& certify, const Verifier& verify) {
    if (request.task == Task::decompose) {
        TrialResult trial = cross_check(request.system, variant, fresh, certify);
        if (trial.outcome != Outcome::correct) return trial;
    }
    if (request.task == Task::solve && request.solutions.empty())
        return {Outcome::skipped, "no solver", "rgbound finds no closed forms itself; give --against"};
    const ArithmeticScope scope(fresh);
    Context scaled = fresh;
    scale_step_and_size_budget(scaled);
    if (request.task == Task::structure) return cross_check_structure(request, scaled);
    if (request.task == Task::identify) return cross_check_identifiability(request, scaled, verify);
    return TaskCheck(request, variant, scaled, verify).run();
}

}  // namespace rgbound
