// A loosely timed TLM-2.0 target whose storage is a Scrubjay memory.
#ifndef SCRUBJAY_TLM_MEMORY_H
#define SCRUBJAY_TLM_MEMORY_H

// The convenience socket spawns processes, which <systemc> offers only on request.
#ifndef SC_INCLUDE_DYNAMIC_PROCESSES
#define SC_INCLUDE_DYNAMIC_PROCESSES
#endif

#include <systemc>
#include <tlm>
#include <tlm_utils/simple_target_socket.h>

#include <cmath>
#include <deque>

#include "ecc_memory.h"

namespace scrubjay {

// Addresses start at 0. The target adds the memory's latency to the annotated delay and lets no time pass itself.
// It grants no DMI, since a pointer would bypass the decoder.
template <unsigned BUS_WIDTH = 32> class TlmMemory : public sc_core::sc_module {
  public:
    tlm_utils::simple_target_socket<TlmMemory, BUS_WIDTH> socket{"socket"};

    TlmMemory(sc_core::sc_module_name name, const std::string &code, std::uint64_t bytes)
        : sc_module(name), memory_(code, bytes) {
        elaborate();
    }

    TlmMemory(sc_core::sc_module_name name, const std::filesystem::path &scenario)
        : sc_module(name), memory_(scenario) {
        elaborate();
    }

    // Returns the memory, with its clock brought up to sc_time_stamp(). Any process may use it.
    EccMemory &memory() {
        memory_.advance_to(nanos(sc_core::sc_time_stamp()));
        return memory_;
    }

  private:
    using Payload = tlm::tlm_generic_payload;

    struct Request {
        Payload &payload;
        sc_core::sc_time &delay;
    };

    SC_HAS_PROCESS(TlmMemory);

    void elaborate() {
        socket.register_b_transport(this, &TlmMemory::b_transport);
        socket.register_transport_dbg(this, &TlmMemory::transport_dbg);
        SC_METHOD(serve_queue);
        sensitive << queued_;
        dont_initialize();
    }

    void b_transport(Payload &payload, sc_core::sc_time &delay) {
        payload.set_dmi_allowed(false);
        payload.set_response_status(vet(payload));
        if (!payload.is_response_ok() || payload.get_command() == tlm::TLM_IGNORE_COMMAND) {
            return;
        }
        Request request{payload, delay};
        if (Jvm::can_call_directly()) {
            serve(request);
            return;
        }
        // An SC_METHOD runs on the kernel's own stack. Immediate notifications keep the hand-over in this delta cycle.
        queue_.push_back(&request);
        queued_.notify();
        auto place = [&] { return std::find(queue_.begin(), queue_.end(), &request); };
        try {
            while (place() != queue_.end()) {
                wait(served_);
            }
        } catch (...) {
            // The caller was killed or reset, and its request goes with its stack.
            if (place() != queue_.end()) {
                queue_.erase(place());
            }
            throw;
        }
    }

    void serve_queue() {
        while (!queue_.empty()) {
            Request *request = queue_.front();
            queue_.pop_front();
            serve(*request);
        }
        served_.notify();
    }

    tlm::tlm_response_status vet(const Payload &payload) const {
        unsigned length = payload.get_data_length();
        if (payload.get_address() >= memory_.bytes()) {
            return tlm::TLM_ADDRESS_ERROR_RESPONSE;
        } else if (payload.get_command() == tlm::TLM_IGNORE_COMMAND) {
            return tlm::TLM_OK_RESPONSE;
        } else if (length == 0 || length > EccMemory::MAX_LENGTH || payload.get_streaming_width() < length) {
            return tlm::TLM_BURST_ERROR_RESPONSE;
        } else if (length > memory_.bytes() - payload.get_address()) {
            return tlm::TLM_ADDRESS_ERROR_RESPONSE;
        } else if (payload.get_byte_enable_ptr() && payload.get_byte_enable_length() == 0) {
            return tlm::TLM_BYTE_ENABLE_ERROR_RESPONSE;
        }
        return payload.get_data_ptr() ? tlm::TLM_OK_RESPONSE : tlm::TLM_GENERIC_ERROR_RESPONSE;
    }

    void serve(Request &request) {
        Payload &payload = request.payload;
        try {
            memory_.advance_to(nanos(sc_core::sc_time_stamp() + request.delay));
            Access access = payload.get_byte_enable_ptr() ? transfer_enabled(payload) : transfer(payload);
            request.delay += sc_core::sc_time(static_cast<double>(access.latency_nanos), sc_core::SC_NS);
            if (access.status == Status::uncorrectable) {
                payload.set_response_status(tlm::TLM_GENERIC_ERROR_RESPONSE);
            }
        } catch (const JavaError &error) {
            payload.set_response_status(tlm::TLM_GENERIC_ERROR_RESPONSE);
            report(error);
        }
    }

    Access transfer(Payload &payload) {
        return payload.is_read()
                   ? memory_.read(payload.get_address(), payload.get_data_ptr(), payload.get_data_length())
                   : memory_.write(payload.get_address(), payload.get_data_ptr(), payload.get_data_length());
    }

    // One access for each word that has an enabled byte, and none for the others.
    Access transfer_enabled(Payload &payload) {
        const std::uint32_t width = memory_.word_bytes();
        const std::uint64_t start = payload.get_address(), end = start + payload.get_data_length();
        unsigned char *data = payload.get_data_ptr();
        std::vector<unsigned char> word(width);
        Access total;
        for (std::uint64_t base = start - start % width; base < end; base += width) {
            auto is_enabled = [&](std::uint32_t i) {
                std::uint64_t at = base + i;
                return at >= start && at < end &&
                       payload.get_byte_enable_ptr()[(at - start) % payload.get_byte_enable_length()] !=
                           TLM_BYTE_DISABLED;
            };
            std::uint32_t enabled = 0;
            for (std::uint32_t i = 0; i < width; i++) {
                enabled += is_enabled(i);
            }
            if (enabled == 0) {
                continue;
            }
            if (payload.is_read()) {
                total.add(memory_.read(base, word.data(), width));
            }
            for (std::uint32_t i = 0; i < width; i++) {
                if (!is_enabled(i)) {
                    continue;
                } else if (payload.is_read()) {
                    data[base + i - start] = word[i];
                } else {
                    word[i] = data[base + i - start];
                }
            }
            if (payload.is_write()) {
                total.add(enabled == width ? memory_.write(base, word.data(), width)
                                           : memory_.write_where(base / width, word.data(), is_enabled));
            }
        }
        return total;
    }

    // Debug transport may not wait, so from an SC_THREAD it takes the slow way of Jvm::call.
    unsigned transport_dbg(Payload &payload) {
        std::uint64_t address = payload.get_address();
        if (address >= memory_.bytes() || payload.get_command() == tlm::TLM_IGNORE_COMMAND || !payload.get_data_ptr()) {
            return 0;
        }
        auto length = static_cast<unsigned>(
            std::min<std::uint64_t>({payload.get_data_length(), memory_.bytes() - address, EccMemory::MAX_LENGTH}));
        try {
            if (payload.is_read()) {
                memory().peek(address, payload.get_data_ptr(), length);
            } else {
                memory().poke(address, payload.get_data_ptr(), length);
            }
            return length;
        } catch (const JavaError &error) {
            report(error);
            return 0;
        }
    }

    void report(const JavaError &error) const {
        SC_REPORT_ERROR("scrubjay", (std::string(name()) + ": " + error.what()).c_str());
    }

    // In integers, since a double loses nanoseconds after 104 days.
    static std::uint64_t nanos(const sc_core::sc_time &time) {
        constexpr std::uint64_t FEMTOS_PER_NANO = 1000000;
        std::uint64_t femtos = std::llround(sc_core::sc_get_time_resolution().to_seconds() * 1e15);
        if (femtos < FEMTOS_PER_NANO) {
            return time.value() / (FEMTOS_PER_NANO / femtos);
        }
        // The memory refuses a time this late, which a product that wrapped round would hide.
        std::uint64_t tick = femtos / FEMTOS_PER_NANO;
        return std::min<std::uint64_t>(time.value(), INT64_MAX / tick) * tick;
    }

    EccMemory memory_;
    std::deque<Request *> queue_;
    sc_core::sc_event queued_, served_;
};

} // namespace scrubjay

#endif
