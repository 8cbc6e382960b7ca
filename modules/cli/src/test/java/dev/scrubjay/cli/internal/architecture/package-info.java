/** The rules that the main code of all modules keeps to. They live here since this module is built after most others. */
package dev.scrubjay.cli.internal.architecture;
