/** Keeps the last answer, for as long as the inputs are the same objects. */
export function rememberLast<Inputs extends unknown[], Output>(
  compute: (...inputs: Inputs) => Output,
): typeof compute {
  let last: { inputs: Inputs; output: Output } | undefined;
  return (...inputs) => {
    if (!last?.inputs.every((input, index) => input === inputs[index]))
      last = { inputs, output: compute(...inputs) };
    return last.output;
  };
}
