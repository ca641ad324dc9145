#include "checker.h"

#include "cases.h"
#include "question.h"

namespace rgbound_verify {
namespace {

/// Turns the lines of a certificate into applications of the rules, and keeps what they have proved.
class Checker {
public:
    explicit Checker(const Json& header)
        : read_{notation_of(header.at("system")), header.at("certificate") == 2}, asked_(header, read_) {}

    bool is_about(const Json& expected) { return asked_.is_about(expected, read_); }
    [[nodiscard]] bool forgets(const Json& line) const { return read_.has_new(line, "forget") && !asked_.is_union; }

    /// For any line but the first and the last.
    void check(Id id, const Json& line) {
        const std::string& rule = text_of(line.at("rule"));
        if (rule == "polynomial") {
            read_.named.emplace(id, read_.polynomial(line.at("value")));
        } else if (rule == "system") {
            systems_.emplace(id, read_.store(read_.system(line)));
        } else if (rule == "identity") {
            Identity sides{read_.polynomials(line.at("left")), read_.polynomials(line.at("right"))};
            identities_.emplace(id, check_identity(std::move(sides), read_.multiples(line.at("plus"))));
        } else if (rule == "bezout") {
            bezouts_.emplace(id, check_bezout(read_.multiple(line.at("subject")), read_.multiples(line.at("chain")),
                                              read_.point(line), read_.ranking(line)));
        } else if (rule == "cover" || rule == "generic") {
            cover(line, rule == "generic");
        } else if (rule == "solution") {
            ModularSolution solution{integer_of(line.at("modulus")), read_.point(line), integer_of(line.at("inverse"))};
            for (const Json& q : list(line.at("quotients"))) solution.quotients.push_back(integer_of(q));
            check_solution(*subject(line), solution, read_.ranking());
            solvable_.insert(subject(line));
        } else {
            require_format(rule == "characteristic", "the rule is unknown");
            std::vector<Bezout> units;
            for (const Json& unit : list(line.at("units"))) units.push_back(cited(bezouts_, unit));
            check_characteristic(*subject(line), units, read_.ranking());
            characteristic_.insert(subject(line));
        }
    }

    /// Checks the result, and returns the statement that is then proved.
    std::string conclude(const Json& line) {
        const bool disjoint = text_of(line.at("form")) == "disjoint" && read_.is_version_2;
        const bool regular = disjoint || text_of(line.at("form")) == "regular";
        const bool eliminates = !asked_.keep.is_null();
        require_format(regular ? !eliminates : text_of(line.at("form")) == "characteristic", "the form is unknown");
        require(!regular || exact_, "a generic cover does not prove that solution sets are equal");
        const Systems inside = covered_by(asked_.inputs, covers_);
        Systems components;
        std::string claim;
        for (const Json& entry : list(line.at("components"))) {
            const System* component = read_.component(read_.system(entry), read_.ranking());
            const System* whole = eliminates ? extension(*component, entry.at("whole")) : component;
            require(inside.contains(whole), "a component is not proved to lie in the system");
            require(!regular || solvable_.contains(component), "a component is not proved to have a solution");
            require(regular || characteristic_.contains(component), "a component is not proved characteristic");
            components.insert(component);
            claim += "component:\n" + read_.text(entry, "  ");
        }
        require(std::ranges::includes(covered_by(components, covers_), asked_.inputs),
                "the components are not proved to cover");
        if (disjoint) require_disjoint(line.at("components"), inside);
        require(line.contains("member") == (asked_.candidate != nullptr), "the result does not answer the question");
        const std::string system = asked_.text(read_);
        if (asked_.candidate != nullptr) return membership(system, line, components.empty());
        const std::string input = asked_.is_union && !eliminates ? "the input, read as by `convert`," : "the system";
        if (components.empty()) return "# Proved: " + input + " has no solution.\n" + system + "inconsistent\n";
        std::string proved = input + " and these characteristic sets define the same ideal";
        if (eliminates) proved = "these characteristic sets define the system's ideal in the kept unknowns";
        if (regular) proved = input + " has exactly the solutions of these regular systems";
        if (disjoint) proved = input + " has exactly the solutions of these systems, and no two of them share one";
        return "# Proved: " + proved + ".\n# Each of them has a solution. It is not proved that they are " +
               (disjoint ? "simple, prime" : "prime") + ", or as few as can be.\n" + system + claim;
    }

private:
    [[nodiscard]] const System* subject(const Json& line) const { return cited(systems_, line.at("system")); }

    void cover(const Json& line, bool generic) {
        Cover proved{subject(line), {}};
        Cases cases(*proved.system, generic, read_.ranking(line));
        for (std::size_t i = 0; i < list(line.at("steps")).size(); ++i) {
            try {
                take_step(line.at("steps")[i], cases, proved);
            } catch (const Report& fault) {
                throw Report{fault.status, "step " + std::to_string(i + 1) + ": " + fault.text};
            }
        }
        require(cases.all_closed(), "a case is left open");
        if (generic && !proved.by.empty()) exact_ = false;
        covers_.push_back(std::move(proved));
    }

    void take_step(const Json& step, Cases& cases, Cover& proved) {
        const std::string& kind = text_of(step.at(0));
        const bool infers = kind == "zero" || kind == "nonzero";
        require_format(step.size() == (infers ? 3U : 2U), "a step has the wrong length");
        if (infers) {
            cases.infer(cited(identities_, step[2]), read_.polynomial(step[1]), kind == "zero");
        } else if (kind == "if zero" || kind == "if nonzero") {
            cases.split(read_.polynomial(step[1]), kind == "if zero");
        } else if (kind == "derive") {
            const Handle p = read_.polynomial(step[1]);
            if (!derivatives_.contains(p)) derivatives_[p] = read_.store(derivative(*p));
            cases.derive(p, derivatives_.at(p));
        } else if (kind == "unit") {
            cases.unit(cited(bezouts_, step[1]));
        } else if (kind == "to") {
            proved.by.push_back(cited(systems_, step[1]));
            cases.close(*proved.by.back(), "a condition of the target is not known");
        } else {
            require_format(kind == "absurd", "the step is of no known kind");
            const Handle p = read_.polynomial(step[1]);
            cases.close({{p}, {p}}, "the polynomial is not known to be both zero and nonzero");
        }
    }

    /// A characteristic set that adds to the relations only equations whose leaders are not kept.
    const System* extension(const System& relations, const Json& id) {
        const System* whole = read_.component(*cited(systems_, id), read_.ranking());
        require(characteristic_.contains(whole), "the whole set is not proved characteristic");
        const auto is_kept = [&](Variable v) { return v.block <= 0 || asked_.keeps(read_.notation.name(v)); };
        const auto is_in_kept = [&](Handle p) { return all(variables(*p), is_kept); };
        require(all(relations.zero, is_in_kept) && all(relations.nonzero, is_in_kept), "an unknown is not eliminated");
        std::set<Handle> low = whole->zero;
        std::erase_if(low, [&](Handle f) { return !is_kept(read_.ranking().rank(*f).variable); });
        require(low == relations.zero, "the relations are not those of the whole set");
        return whole;
    }

    /// Each component, as it is written, lies in the system and fits its choices, which contradict those of any other.
    void require_disjoint(const Json& components, const Systems& inside) {
        std::vector<const System*> earlier;
        for (const Json& entry : components) {
            const System* written = read_.store(read_.system(entry));
            const System* ours = cited(systems_, entry.at("choices"));
            require(inside.contains(written), "a component lies in the system only with its initials and separants");
            require(covered_by({ours}, covers_).contains(written), "a component is not proved to fit its choices");
            for (const System* theirs : earlier) {
                require(meet(ours->zero, theirs->nonzero) || meet(ours->nonzero, theirs->zero), "two choices agree");
            }
            earlier.push_back(ours);
        }
    }

    [[nodiscard]] std::string membership(const std::string& system, const Json& line, bool proved) const {
        require(line.at("member").get<bool>() == proved && !forgets(line), "the components prove the other answer");
        std::string claim = read_.notation.text(*asked_.candidate);
        const auto is_letter = [](char c, char lower) { return (c | ' ') == lower; };
        if (std::ranges::equal(claim, std::string_view("inconsistent"), is_letter)) claim += " = 0";  // not the keyword
        return (proved ? "# Proved: the polynomial vanishes on every solution.\n" + system + "implies: "
                       : "# Proved: the polynomial is nonzero on some solution.\n" + system + "does not imply: ") +
               claim + "\n";
    }

    Reader read_;
    Question asked_;

    std::map<Handle, Handle> derivatives_;
    std::map<Id, const System*> systems_;
    std::map<Id, Identity> identities_;
    std::map<Id, Bezout> bezouts_;

    std::vector<Cover> covers_;
    bool exact_ = true;  ///< every cover is one of solution sets
    Systems solvable_;
    Systems characteristic_;  ///< for the header's ranking
};

Json next_line(std::istream& certificate, std::size_t& number) {
    ++number;
    std::string text;
    require_format(static_cast<bool>(std::getline(certificate, text)), "the file ends before its result");
    // The JSON library would take a NUL for the end of the line.
    Json line = text.find('\0') == std::string::npos ? Json::parse(text, nullptr, false) : Json();
    require_format(line.is_object(), "the line is cut off, or is not a JSON object");
    require(number == 1 || id_of(line.at("id")) == number,
            "the id is not the number of the line: one is lost or added");
    return line;
}

/// A proof that forgets constants is followed by a second one, about its components.
std::string proved_statement(std::istream& certificate, const std::optional<Json>& expected, std::size_t& number) {
    const Json header = next_line(certificate, number);
    const std::set<Json> versions{1, 2};
    require_format(versions.contains(header.value("certificate", Json())), "not a certificate of version 1 or 2");
    Checker checker(header);
    const std::size_t header_number = std::exchange(number, number == 1 ? 0 : number);
    require(!expected || checker.is_about(*expected), "the certificate is about another system");
    number = header_number;
    Json line = next_line(certificate, number);
    for (; text_of(line.at("rule")) != "result"; line = next_line(certificate, number)) checker.check(number, line);
    require_format(checker.forgets(line) || (certificate >> std::ws).eof(), "text follows the result");
    std::string first = checker.conclude(line);
    if (!checker.forgets(line)) return first;
    const Json next = with_forgotten_as_parameters(header.at("system"), line);
    const std::string link = "# Proved: those components and the system below have the same relations free of";
    return as_comment(first) + header_line(link, line.at("forget")) + proved_statement(certificate, next, number);
}

}  // namespace

Report check_certificate(std::istream& certificate, std::istream* expected_system) {
    std::size_t line = 0;
    try {
        std::optional<Json> expected;
        if (expected_system != nullptr) expected = Json::parse(*expected_system, nullptr, false);
        return {Status::proved, proved_statement(certificate, expected, line)};
    } catch (const Report& fault) {
        return {fault.status, fault.text, line};
    } catch (const Json::exception& fault) {
        return {Status::malformed, std::string("a key is missing or has the wrong type: ") + fault.what(), line};
    } catch (const std::ios_base::failure&) {
        return {Status::malformed, "the file cannot be read", line};
    }
}

}  // namespace rgbound_verify
