format: 1
variant: china

# Deduced, not from a Chinese standard: a point code takes one octet more.
replace:
  messages.IAM.parameters.call_reference: O 8
  messages.INR.parameters.call_reference: O 8
  messages.INF.parameters.call_reference: O 8
  messages.ACM.parameters.call_reference: O 8
  messages.CPG.parameters.call_reference: O 8
  messages.CON.parameters.call_reference: O 8
  messages.ANM.parameters.call_reference: O 8
  messages.FOT.parameters.call_reference: O 8
  messages.SUS.parameters.call_reference: O 8
  messages.FAR.parameters.call_reference: O 8
  messages.IAM.parameters.connection_request: O 8-10
  messages.INF.parameters.connection_request: O 8-10
  messages.FAR.parameters.connection_request: O 8-10
  messages.REL.parameters.signalling_point_code: O 5
