// The simulator's main program. It reads a whole run of steps, plays them on a new instance of the design, and answers
// with a record of every cycle. It judges nothing. Simulator.java is the other end, and describes the messages;
// TopModule.java lays out the two vectors of pins.
#include <fcntl.h>
#include <poll.h>
#include <unistd.h>

#include <algorithm>
#include <atomic>
#include <cmath>
#include <cstdio>
#include <deque>
#include <string>
#include <thread>
#include <unordered_map>
#include <vector>

#include "model.h"
#include "verilated.h"
#include "verilated_vcd_c.h"

namespace {

using Limb = std::uint32_t;
using Limbs = std::vector<Limb>;

enum Command : Limb { kLoad, kRun };
enum StepKind : Limb { kRead, kWrite, kIdle, kFlip, kScrub, kReset };
enum InputFlag : Limb { kInReset = 1U, kInRequest = 2U, kInWrite = 4U, kInScrub = 8U };
enum OutputFlag : Limb { kAccept = 1U, kRamRead = 64U, kRamWrite = 128U, kEnd = 256U };
constexpr int kHangStatus = 4;

// Thrown through the design's code by $finish, $stop and failed assertions.
struct Stopped {
    std::string reason;
};

// Registers hold random values until the first reset has acted, so an assertion that fails then means nothing.
bool poweringUp = false;

// What the watchdog sees: it is odd while the design's code runs, and changes with every evaluation.
std::atomic<std::uint64_t> heartbeat{0};

class Channel {
public:
    // Takes over standard input and output, and leaves the design's $display and $fgets other streams.
    Channel() : in_(fdopen(dup(STDIN_FILENO), "rb")), out_(fdopen(dup(STDOUT_FILENO), "wb")) {
        dup2(open("/dev/null", O_RDONLY), STDIN_FILENO);
        dup2(STDERR_FILENO, STDOUT_FILENO);
        std::setvbuf(stdout, nullptr, _IOLBF, 0);
        std::setvbuf(out_, nullptr, _IOFBF, std::size_t{1} << 16U);
    }

    int inputDescriptor() const { return fileno(in_); }

    Limbs read(std::size_t count) {
        Limbs limbs(count);
        if (std::fread(limbs.data(), sizeof(Limb), count, in_) != count) {
            _exit(0);
        }
        return limbs;
    }

    Limb read() { return read(1)[0]; }

    std::string readText() {
        const Limbs bytes = read(read());
        return {bytes.begin(), bytes.end()};
    }

    void write(const Limb* limbs, std::size_t count) { std::fwrite(limbs, sizeof(Limb), count, out_); }

    void end(const std::string& reason) {
        Limbs message{kEnd, static_cast<Limb>(reason.size())};
        message.insert(message.end(), reason.begin(), reason.end());
        write(message.data(), message.size());
        std::fflush(out_);
    }

private:
    std::FILE* in_;
    std::FILE* out_;
};

// The first message. Widths count limbs.
struct Setup {
    explicit Setup(Channel& channel)
        : data(channel.read()),
          enables(channel.read()),
          codeword(channel.read()),
          words(channel.read()),
          ramLatency(channel.read()),
          powerUpCycles(channel.read()),
          patience(channel.read()),
          hangMillis(channel.read()) {}

    std::size_t data;
    std::size_t enables;
    std::size_t codeword;
    Limb words;
    Limb ramLatency;
    Limb powerUpCycles;
    Limb patience;
    Limb hangMillis;
};

using Image = std::unordered_map<Limb, Limbs>;

// The copy of the cells that answers the RAM port, so that no cycle waits for the other process.
class Ram {
public:
    Ram(const Image& first, std::size_t limbs) : first_(first), limbs_(limbs) {}

    Limbs& at(Limb address) {
        Limbs& word = words_[address];
        if (word.empty()) {
            const auto loaded = first_.find(address);
            word = loaded == first_.end() ? Limbs(limbs_) : loaded->second;
        }
        return word;
    }

private:
    const Image& first_;
    std::size_t limbs_;
    Image words_;
};

// One run, from power-up.
class Run {
public:
    Run(const Setup& setup, const Image& image, Channel& channel, VerilatedContext& context, const std::string& waveform)
        : setup_(setup),
          channel_(channel),
          context_(context),
          ram_(image, setup.codeword),
          model_(scrubjay::newModel(context)),
          in_(model_->inputs()),
          out_(model_->outputs()),
          ramData_(in_ + 2 + setup.data + setup.enables),
          halfCycle_(std::max(1LL, std::llround(5 * std::pow(10.0, -9 - context.timeprecision())))) {
        // With zeros on the idle pins, a stray write after reset would store zero over zero, and not be seen.
        std::fill(in_, ramData_, 0xA5A5A5A5U);
        std::fill_n(ramData_, setup.codeword, 0U);
        in_[0] = 0;
        in_[1] = setup.words - 1;
        if (!waveform.empty()) {
            model_->traceTo(waveform_);
            waveform_.open(waveform.c_str());
        }
    }

    Run(const Run&) = delete;
    Run& operator=(const Run&) = delete;
    ~Run() { waveform_.close(); }

    void play(const Limbs& steps) {
        powerUp();
        for (const Limb* step = steps.data(); step != steps.data() + steps.size();) {
            const Limb kind = *step++;
            const Limb argument = *step++;
            if (kind == kRead || kind == kWrite) {
                if (!access(kind == kWrite, argument, step)) {
                    return;
                }
                step += setup_.data + setup_.enables;
            } else if (kind == kFlip) {
                for (Limb& limb : ram_.at(argument)) {
                    limb ^= *step++;
                }
            } else if (kind == kScrub) {
                set(kInScrub, argument != 0);
            } else {
                set(kInReset, kind == kReset);
                idle(argument);
                set(kInReset, false);
            }
        }
    }

private:
    struct Answer {
        std::uint64_t dueCycle;
        Limbs codeword;
    };

    void set(Limb flag, bool on) { in_[0] = on ? in_[0] | flag : in_[0] & ~flag; }

    void evaluate(bool clock) {
        heartbeat.store(++evaluations_ * 2 + 1, std::memory_order_relaxed);
        model_->evaluate(clock);
        heartbeat.store(0, std::memory_order_relaxed);
    }

    void endHalfCycle() {
        if (waveform_.isOpen()) {
            waveform_.dump(context_.time());
        }
        context_.timeInc(halfCycle_);
    }

    // The RAM is deaf meanwhile. The first evaluation runs initial blocks, and gives the reset an edge.
    void powerUp() {
        context_.assertOn(true);
        evaluate(false);
        poweringUp = true;
        context_.assertOn(false);
        set(kInReset, true);
        for (Limb half = 0; half < 2 * setup_.powerUpCycles; half++) {
            evaluate(half % 2 == 1);
            endHalfCycle();
        }
        set(kInReset, false);
        context_.assertOn(true);
        poweringUp = false;
    }

    // Holds a request until it is taken, and returns whether it was.
    bool access(bool write, Limb address, const Limb* dataAndEnables) {
        set(kInRequest, true);
        set(kInWrite, write);
        in_[1] = address;
        std::copy_n(dataAndEnables, setup_.data + setup_.enables, in_ + 2);
        for (Limb waited = 0; waited < setup_.patience; waited++) {
            if ((cycle() & kAccept) != 0) {
                // The pins now mean nothing, so they change: a design that did not latch them must not get by.
                set(kInRequest, false);
                in_[1] = (address + 1) % setup_.words;
                std::transform(in_ + 2, ramData_, in_ + 2, [](Limb limb) { return ~limb; });
                return true;
            }
        }
        return false;
    }

    void idle(Limb cycles) {
        for (Limb i = 0; i < cycles; i++) {
            in_[0] ^= kInWrite;
            cycle();
        }
    }

    // Outputs are sampled before the rising edge, as the design's neighbours would.
    Limb cycle() {
        if (!answers_.empty() && answers_.front().dueCycle == cycles_) {
            std::copy_n(answers_.front().codeword.data(), setup_.codeword, ramData_);
            answers_.pop_front();
        }
        evaluate(false);
        if (setup_.ramLatency == 0 && (out_[0] & kRamRead) != 0) {
            std::copy_n(ram_.at(out_[1]).data(), setup_.codeword, ramData_);
            evaluate(false);
        }
        const Limb flags = out_[0];
        channel_.write(out_, 1);
        channel_.write(out_ + 3, setup_.data);
        if ((flags & kRamRead) != 0) {
            readRam();
        }
        if ((flags & kRamWrite) != 0) {
            writeRam();
        }
        endHalfCycle();
        evaluate(true);
        endHalfCycle();
        cycles_++;
        return flags;
    }

    void readRam() {
        const Limbs& word = ram_.at(out_[1]);
        if (setup_.ramLatency > 0) {
            answers_.push_back({cycles_ + setup_.ramLatency, word});
        }
        channel_.write(out_ + 1, 1);
        channel_.write(word.data(), word.size());
    }

    void writeRam() {
        Limbs& word = ram_.at(out_[2]);
        const Limb* data = out_ + 3 + setup_.data;
        const Limb* mask = data + setup_.codeword;
        for (std::size_t i = 0; i < word.size(); i++) {
            word[i] = (word[i] & ~mask[i]) | (data[i] & mask[i]);
        }
        channel_.write(out_ + 2, 1);
        channel_.write(word.data(), word.size());
    }

    static inline std::uint64_t evaluations_ = 0;

    const Setup& setup_;
    Channel& channel_;
    VerilatedContext& context_;
    Ram ram_;
    std::unique_ptr<scrubjay::Model> model_;
    VerilatedVcdC waveform_;
    Limb* in_;
    const Limb* out_;
    Limb* ramData_;
    std::uint64_t halfCycle_;
    std::uint64_t cycles_ = 0;
    std::deque<Answer> answers_;
};

// Ends the process if its parent goes, or one evaluation never returns. It counts its own naps, not the clock's time,
// so that a suspended process is not taken for a hung one.
[[noreturn]] void watch(int input, Limb hangMillis) {
    constexpr Limb kNapMillis = 50;
    std::uint64_t last = 0;
    for (Limb stuckMillis = 0; stuckMillis < hangMillis;) {
        pollfd hangUp{input, 0, 0};
        if (poll(&hangUp, 1, kNapMillis) > 0) {
            _exit(0);
        }
        const std::uint64_t beat = heartbeat.load(std::memory_order_relaxed);
        stuckMillis = beat != 0 && beat == last ? stuckMillis + kNapMillis : 0;
        last = beat;
    }
    _exit(kHangStatus);
}

std::string place(const char* file, int line) {
    return file == nullptr || *file == '\0' ? "" : std::string(" at ") + file + ":" + std::to_string(line);
}

}  // namespace

void vl_finish(const char* file, int line, const char* /*scope*/) { throw Stopped{"$finish" + place(file, line)}; }

void vl_stop(const char* file, int line, const char* /*scope*/) {
    if (!poweringUp) {
        throw Stopped{"$stop, $error, $fatal or a failed assertion" + place(file, line)};
    }
}

void vl_fatal(const char* file, int line, const char* /*scope*/, const char* message) {
    throw Stopped{message + place(file, line)};
}

int main(int argc, char** argv) {
    Channel channel;
    const Setup setup(channel);
    std::thread(watch, channel.inputDescriptor(), setup.hangMillis).detach();
    Image image;
    while (true) {
        if (channel.read() == kLoad) {
            const Limb address = channel.read();
            image[address] = channel.read(setup.codeword);
            continue;
        }
        const Limb seed = channel.read();
        const std::string waveform = channel.readText();
        const Limbs steps = channel.read(channel.read());
        VerilatedContext context;
        context.threads(1);
        context.commandArgs(argc, argv);
        // Verilator has no X. Registers start at seeded random values instead, which shows up a missing reset.
        context.randReset(2);
        context.randSeed(static_cast<int>(seed));
        context.traceEverOn(!waveform.empty());
        std::string reason;
        try {
            Run(setup, image, channel, context, waveform).play(steps);
        } catch (const Stopped& stopped) {
            reason = stopped.reason;
            poweringUp = false;
            heartbeat.store(0, std::memory_order_relaxed);
        }
        channel.end(reason);
    }
}
