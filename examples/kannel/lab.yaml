elements:
  smsc:
    smpp: 127.0.0.1:2775
    accounts:
      kannel: {password: secret, numbers: [4242]}
