// A bus master that makes one transaction at a time.
#ifndef INITIATOR_H
#define INITIATOR_H

#include <systemc>
#include <tlm>
#include <tlm_utils/simple_initiator_socket.h>

#include <cstdint>
#include <vector>

using Bytes = std::vector<unsigned char>;

// A payload that owns its data.
struct Transaction : tlm::tlm_generic_payload {
    Bytes data, enables;
    sc_core::sc_time delay;

    Transaction(tlm::tlm_command command, std::uint64_t address, Bytes bytes, Bytes byte_enables = {})
        : data(std::move(bytes)), enables(std::move(byte_enables)) {
        set_command(command);
        set_address(address);
        set_data_ptr(data.data());
        set_data_length(data.size());
        set_streaming_width(data.size());
        set_byte_enable_ptr(enables.empty() ? nullptr : enables.data());
        set_byte_enable_length(enables.size());
    }
};

struct Reply {
    tlm::tlm_response_status response;
    Bytes data;
    sc_core::sc_time delay;
};

struct Initiator : sc_core::sc_module {
    tlm_utils::simple_initiator_socket<Initiator> socket{"socket"};

    explicit Initiator(sc_core::sc_module_name name) : sc_module(name) {}

    Reply send(Transaction &transaction) {
        socket->b_transport(transaction, transaction.delay);
        return {transaction.get_response_status(), transaction.data, transaction.delay};
    }

    // Bytes that the target leaves alone come back as 0xEE.
    Reply read(std::uint64_t address, unsigned length, Bytes enables = {}) {
        Transaction transaction(tlm::TLM_READ_COMMAND, address, Bytes(length, 0xEE), std::move(enables));
        return send(transaction);
    }

    Reply write(std::uint64_t address, Bytes data, Bytes enables = {}) {
        Transaction transaction(tlm::TLM_WRITE_COMMAND, address, std::move(data), std::move(enables));
        return send(transaction);
    }

    // Returns the bytes that the target took or gave.
    Bytes debug(tlm::tlm_command command, std::uint64_t address, Bytes data) {
        Transaction transaction(command, address, std::move(data));
        transaction.data.resize(socket->transport_dbg(transaction));
        return transaction.data;
    }
};

#endif
